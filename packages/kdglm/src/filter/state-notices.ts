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
export const GENERAL_ADVICE =
  'Give such a state D = 1, centre covariates that lie far from 0, or narrow the priors.';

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
