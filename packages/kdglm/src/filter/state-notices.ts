import type { Notice } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { atTime, phrase, warning } from '@undula/linalg-core/internal/notices';
import { stateNames } from '../blocks/names.js';
import { getFamily } from '../families/registry.js';
import type { Model } from '../model/model.js';
import type { FilterState, Inflation } from './state.js';

export function inflationNotices({ block }: Model, inflations: readonly Inflation[]): Notice[] {
  return inflations.map(({ time, state, cause }) => {
    const reason =
      cause === 'zero'
        ? 'while its covariate stayed near 0'
        : 'because it is collinear with other states';
    return warning(
      'INFLATED_VARIANCE',
      phrase`The prediction at ${atTime(time)} is absurdly vague: the variance of ${describe(stateNames(block)[state])} grew under its discount ${reason}.`,
    );
  });
}

/** What to do about an absurd prediction, where no formula can be offered. */
export function adviseOnVagueness({ block }: Model): string {
  const { edits, entries } = block;
  const priors = edits.filter(({ kind }) => kind === 'car');
  if (priors.length === 0)
    return 'Give such a state D = 1, centre covariates that lie far from 0, or narrow the priors.';
  const weights = entries.filter(({ target, value }) => target === 'F' && value !== 0);
  const listPredictors = (states: readonly number[]) =>
    weights.filter(({ row }) => states.includes(row)).map(({ column }) => column);
  // A state that serves all the regions at a constant weight, as a common level does, looks like their mean.
  const hasTwoMeans = priors.some(({ states }) => {
    const regions = listPredictors(states);
    const isCentred = edits.some(
      (edit) => edit.kind === 'zeroSum' && edit.states.includes(states[0]),
    );
    const isCommon = (state: number) =>
      entries.some((one) => one.target === 'G' && one.row === state && one.value === 1) &&
      regions.every((region) => listPredictors([state]).includes(region));
    const constant = weights.filter(({ value }) => typeof value === 'number');
    return !isCentred && constant.some(({ row }) => !states.includes(row) && isCommon(row));
  });
  return hasTwoMeans
    ? 'The mean of the regions under the CAR prior looks like their common level. Make them sum to zero, with sumZero in carPrior, or leave the common level out.'
    : 'The regions under a CAR prior share one discount, which inflates any that the data say little about. Give them all D = 1 and let them move by H, or narrow the scale. Give D = 1 to any other such state.';
}

/** When each outcome changed its rule of updating. */
export function ruleEvents({ outcomes, update }: Model, { memories }: FilterState) {
  return outcomes.map((outcome, i) => {
    const events = getFamily(outcome).create(outcome, update).events?.(memories[i]);
    return {
      name: outcome.name,
      switchedAt: events?.switchedAt ?? null,
      restrainedAt: events?.restrainedAt ?? null,
    };
  });
}

/** What the filter has had to do so far. */
export function ruleNotices(model: Model, state: FilterState): Notice[] {
  return ruleEvents(model, state)
    .flatMap(({ name, switchedAt, restrainedAt }) => [
      switchedAt !== null &&
        warning(
          'SWITCHED_UPDATE',
          phrase`The conjugate update of ${describe(name)} broke down at ${atTime(switchedAt)}, so it switched to quadrature there.`,
        ),
      restrainedAt !== null &&
        warning(
          'RESTRAINED_VARIANCE',
          phrase`${describe(name)} has a long run of empty or full counts, so from ${atTime(restrainedAt)} on the variance that they let grow was held back.`,
        ),
    ])
    .filter((notice) => notice !== false);
}
