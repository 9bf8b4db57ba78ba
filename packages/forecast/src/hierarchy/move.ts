import type { ForecastDistribution } from '@undula/linalg-core';

/** No more counts than this are rounded one by one into the same count. */
const MOST_MERGED = 64;
/** A tail of less than this probability may be cut off at a bound. */
const TAIL = 1e-3;

/** The forecast of one value, with the bounds that it cannot pass. */
export interface Predicted extends ForecastDistribution {
  readonly mean: number;
  readonly variance: number;
  readonly low: number;
  readonly high: number;
  readonly counts: boolean;
}

/** The bound to stretch from: the one that the mean moves towards, or else the other. */
function findAnchor({ mean, low, high }: Predicted, target: number): number | undefined {
  return (target < mean ? [low, high] : [high, low]).find(
    (bound) => Number.isFinite(bound) && (target - bound) * (mean - bound) > 0,
  );
}

/**
 * The distribution with another mean. It is stretched from a bound, which keeps it within its bounds
 * and keeps its zeros, or else shifted. Counts are then rounded up or down with the odds that keep
 * the mean. `widening` multiplies the spread, if there is room for that within the bounds.
 */
export function move(alone: Predicted, target: number, widening = 1): Predicted {
  if (target === alone.mean) return alone;
  const anchor = findAnchor(alone, target);
  const stretch = anchor === undefined ? 1 : (target - anchor) / (alone.mean - anchor);
  const reach = (p: number) => target + widening * stretch * (alone.quantile(p) - alone.mean);
  const isWidened = widening > 1 && reach(TAIL) > alone.low && reach(1 - TAIL) < alone.high;
  const slope = isWidened ? widening * stretch : stretch;
  const [from, to] = anchor === undefined || isWidened ? [alone.mean, target] : [anchor, anchor];
  const forward = (value: number) =>
    Math.min(Math.max(to + slope * (value - from), alone.low), alone.high);
  const back = (value: number) => from + (value - to) / slope;
  const cdfAt = (value: number) =>
    value < alone.low ? 0 : value >= alone.high ? 1 : alone.cdf(back(value));
  const moved = { ...alone, mean: target, variance: slope * slope * alone.variance };
  if (!alone.counts) return { ...moved, cdf: cdfAt, quantile: (p) => forward(alone.quantile(p)) };

  // P(⌊Y + U⌋ ≤ k) is the integral of Y's cdf from k to k + 1, where it is a staircase.
  function cdf(value: number): number {
    const count = Math.floor(value);
    if (count < alone.low || count >= alone.high) return cdfAt(count);
    const [first, last] = [Math.floor(back(count)), Math.floor(back(count + 1))];
    if (!(last - first <= MOST_MERGED && last < Number.MAX_SAFE_INTEGER)) return cdfAt(count + 0.5);
    let [area, left] = [0, count];
    for (let k = first; k <= last; k++) {
      const right = k === last ? count + 1 : forward(k + 1);
      area += (right - left) * alone.cdf(k);
      left = right;
    }
    return Math.min(area, 1);
  }
  function quantile(p: number): number {
    const value = forward(alone.quantile(p));
    return cdf(Math.floor(value)) >= p ? Math.floor(value) : Math.ceil(value);
  }
  return { ...moved, cdf, quantile };
}
