import { mean, sortedQuantile, sum } from '@undula/linalg-core/internal/statistics';
import type { EffectInterval, EffectStep } from './effect.js';

/** The observed total beside those of the paths. Only the times with an observation count. */
export interface Comparison {
  readonly observed: number;
  readonly expected: EffectInterval;
  readonly total: EffectInterval;
  readonly probabilityOfRise: number;
  /** Two-sided. */
  readonly pValue: number;
}

const findEnds = (sorted: Float64Array, predCred: number) => ({
  lower: sortedQuantile(sorted, (1 - predCred) / 2),
  upper: sortedQuantile(sorted, (1 + predCred) / 2),
});

const subtract = (value: number, { estimate, lower, upper }: EffectInterval): EffectInterval => ({
  estimate: value - estimate,
  lower: value - upper,
  upper: value - lower,
});

export const holdsZero = ({ lower, upper }: EffectInterval): boolean => lower <= 0 && upper >= 0;

export function compareTotals(
  values: Float64Array,
  paths: Float64Array,
  predCred: number,
): Comparison {
  const steps = values.length;
  const totals = new Float64Array(paths.length / steps);
  let observed = 0;
  for (const [step, value] of values.entries()) {
    if (Number.isNaN(value)) continue;
    observed += value;
    for (let draw = 0; draw < totals.length; draw++) totals[draw] += paths[draw * steps + step];
  }
  totals.sort();
  const expected = { estimate: sortedQuantile(totals, 0.5), ...findEnds(totals, predCred) };
  // A tie counts half for the rise, and whole for the test. No number of draws makes either certain.
  const below = totals.filter((total) => total < observed).length;
  const above = totals.filter((total) => total > observed).length;
  return {
    observed,
    expected,
    total: subtract(observed, expected),
    probabilityOfRise: 0.5 + (below - above) / (2 * (totals.length + 1)),
    pValue: Math.min(1, (2 * (totals.length - Math.max(below, above) + 0.5)) / (totals.length + 1)),
  };
}

/**
 * The comparison at each time. Medians do not add up, and a few paths can sway a mean; so a step's
 * estimate is a trimmed mean, moved so that the steps add up to the median total.
 */
export function compareSteps(
  values: Float64Array,
  paths: Float64Array,
  { expected: whole }: Comparison,
  { from, predCred }: { readonly from: number; readonly predCred: number },
): EffectStep[] {
  const steps = values.length;
  const totals = new Float64Array(paths.length / steps);
  const trimmed = Math.floor(totals.length / 40);
  const margins = Array.from(values, (value, step) => {
    const draws = totals.map((_, draw) => paths[draw * steps + step]);
    if (!Number.isNaN(value)) for (const [draw, each] of draws.entries()) totals[draw] += each;
    const ends = findEnds(draws.sort(), predCred);
    const centre = mean(draws.subarray(trimmed, draws.length - trimmed));
    return { centre, ends, running: findEnds(totals.toSorted(), predCred) };
  });
  const counted = margins.filter((_, step) => !Number.isNaN(values[step]));
  const excess = whole.estimate - sum(counted.map(({ centre }) => centre));
  const size = sum(counted.map(({ centre }) => Math.abs(centre)));

  let [observed, expectedSoFar] = [0, 0];
  return margins.map(({ centre, ends, running }, step) => {
    const value = values[step];
    const isMissing = Number.isNaN(value);
    const estimate = centre + excess * (size > 0 ? Math.abs(centre) / size : 1 / counted.length);
    if (!isMissing) [observed, expectedSoFar] = [observed + value, expectedSoFar + estimate];
    const expected = { estimate, ...ends };
    return {
      time: from + step,
      observation: isMissing ? null : value,
      expected,
      effect: isMissing ? null : subtract(value, expected),
      cumulative: subtract(observed, { estimate: expectedSoFar, ...running }),
    };
  });
}

/** The total effect in percent, or NaN where that has no meaning. */
export function findPercent({ observed, expected }: Comparison, isSigned: boolean): EffectInterval {
  if (isSigned || !(expected.estimate > 0)) return { estimate: NaN, lower: NaN, upper: NaN };
  const against = (total: number) => (total === observed ? 0 : 100 * (observed / total - 1));
  return {
    estimate: against(expected.estimate),
    lower: against(expected.upper),
    upper: against(expected.lower),
  };
}
