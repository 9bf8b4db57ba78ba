import { covariateScale } from '@undula/forecast-core/internal';
import type { Cause } from '@undula/linalg-core';
import type { Entry } from '../../blocks/spec.js';
import type { Problem } from '../../model/assemble.js';
import type { Model } from '../../model/model.js';
import { type StateGroup, withoutQuotes } from './state-groups.js';

/** A state that is the effect of a covariate or of a pulse. */
export interface Coefficient {
  readonly state: number;
  /** The covariate's name, which a label's levels and a covariate's lags share. */
  readonly name: string;
  /** Its weight in the trend: the covariate's reference value, as the model sees it. */
  readonly reference: number;
  /** What the effect is of, and the states' weights in it. */
  readonly effect?: {
    readonly cause: Cause;
    readonly weights: readonly [state: number, weight: number][];
  };
}

/** An entry whose value is that of a covariate or a pulse. */
export type InputEntry = Entry & {
  readonly value: { readonly input: number; readonly lag: number };
};

export const followsInput = (entry: Entry): entry is InputEntry =>
  typeof entry.value === 'object' && 'input' in entry.value;

/** The factor of which a column of the model matrix is a level. R joins their names. */
export function factorOf({ formula }: Model, { isColumn, input }: StateGroup) {
  for (const [key, levels] of isColumn ? (formula?.learned ?? []) : []) {
    if (!key.startsWith('coding of ') || !Array.isArray(levels)) continue;
    const name = withoutQuotes(key.slice('coding of '.length));
    const level = (levels as string[]).find((one) => withoutQuotes(name + one) === input);
    if (level !== undefined) return { name, level, baseline: levels[0] as string };
  }
  return undefined;
}

function findScale({ model, data }: Problem, { value: { input } }: InputEntry) {
  const { lags, centre = 0 } = model.block.inputs[input];
  const { reference, change } = covariateScale(data.inputs[input].subarray(lags));
  return { reference: reference - centre, change, lags };
}

/** The coefficients of these entries of F, each with its group. */
export function coefficientsOf(
  problem: Problem,
  entries: readonly (readonly [InputEntry, StateGroup])[],
): Coefficient[] {
  const factors = entries.map(([, group]) => factorOf(problem.model, group));
  return entries.map(([entry, group], i): Coefficient => {
    const [state, factor] = [entry.row, factors[i]];
    const { reference, change, lags } = findScale(problem, entry);
    const name = factor?.name ?? group.input;
    // Without an intercept the baseline has a column too, and stands in for the level.
    if (factor && factor.level === factor.baseline)
      return { state, name, reference: reference + Number(change !== undefined) };
    if (!change) return { state, name, reference };
    const base = factors.findIndex((one) => one?.name === name && one.level === one.baseline);
    const weights: [number, number][] = [[state, change.per ?? 1]];
    if (factor && base >= 0) weights.push([entries[base][0].row, -1]);
    const cause: Cause =
      factor && !(factor.baseline === 'FALSE' && factor.level === 'TRUE')
        ? { ...factor, kind: 'label' }
        : { name, ...change, ...(lags > 0 && { lag: entry.value.lag }) };
    return { state, name, reference, effect: { cause, weights } };
  });
}

/** What a pulse is called: its column, or for a lone one what its block knows. */
export function pulseName({ block }: Model, { value }: InputEntry, group: StateGroup): string {
  const { label } = block.inputs[value.input];
  if (!/^\d+$/.test(label)) return withoutQuotes(label);
  return group.states.length > 1 ? `${group.input} ${label}` : group.input;
}

/** The first effect of the pulse of an entry of G, on a predictor that gives its process this weight. */
export function pulseEffect(
  problem: Problem,
  entry: InputEntry,
  group: StateGroup,
  weight: number,
): Coefficient['effect'] {
  const { change } = findScale(problem, entry);
  const name = pulseName(problem.model, entry, group);
  return (
    change && {
      cause: { name, ...change, lag: 0 },
      weights: [[entry.column, weight * (change.per ?? 1)]],
    }
  );
}
