import type { Distribution } from '@undula/linalg-core/internal/distributions';
import { extent } from '@undula/linalg-core/internal/statistics';
import type { Problem } from '../model/assemble.js';
import { isPositive, withoutOffset } from '../model/without-offset.js';
import type { Predictions, SeriesPlace } from './predictions.js';

/** A prediction is absurd when its mean or an end of its 95% interval is this many times beyond what has been seen. */
const FAR = 20;
const TAIL = 0.025;

/** The least and the greatest value of each series so far, without its offset. NaN where they are not known. */
export type Extremes = readonly (readonly [number, number])[];

export function findExtremes({ model, data }: Problem, earlier?: Extremes): Extremes {
  const extremes: [number, number][] = [];
  for (const [i, outcome] of model.outcomes.entries()) {
    for (let j = 0; j < outcome.columns.length; j++) {
      const [low, high] = extent(withoutOffset(outcome, data.outcomes[i], j));
      const [least, greatest] = earlier?.[extremes.length] ?? [low, high];
      extremes.push([Math.min(low, least), Math.max(high, greatest)]);
    }
  }
  return extremes;
}

/** The places of the predictions that are absurd. Shares of a total cannot be, since it bounds them. */
export function findAbsurd(predictions: Predictions, extremes: Extremes): SeriesPlace[] {
  const { model, data } = predictions.problem;
  let count = 0;
  return predictions
    .map((distribution, place) => {
      const outcome = model.outcomes[place.outcome];
      const [low, high] = extremes[count++ % extremes.length];
      if (outcome.sizes !== 'none' || !(high >= low)) return undefined;
      const cell = (place.time - data.start) * outcome.columns.length + place.column;
      const shift = data.outcomes[place.outcome].shift.at(cell) ?? 0;
      if (isPositive(outcome)) {
        const limit = FAR * high * Math.exp(shift);
        const bound = outcome.rules.integer ? Math.floor(Math.max(FAR, limit)) : limit;
        return isWithin(distribution, -Infinity, bound) ? undefined : place;
      }
      const reach = FAR * (high - low);
      return reach === 0 || isWithin(distribution, low + shift - reach, high + shift + reach)
        ? undefined
        : place;
    })
    .filter((place) => place !== undefined);
}

function isWithin(distribution: Distribution, low: number, high: number): boolean {
  const { mean, variance } = distribution;
  if (!(mean >= low && mean <= high)) return false;
  // Chebyshev's inequality settles most cases without a distribution function.
  if (variance < TAIL * Math.min(mean - low, high - mean) ** 2) return true;
  return distribution.cdf(high) >= 1 - TAIL && (low === -Infinity || distribution.cdf(low) <= TAIL);
}

export const ABSURD = `more than ${FAR} times beyond anything observed`;
