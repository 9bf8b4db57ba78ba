import { mean, sortedQuantile } from '@undula/linalg-core/internal/statistics';

/** The largest correlation of the values' square roots with those one step, or one season, before. */
function persistence(values: Float64Array, periods: readonly number[]): number {
  const roots = values.map(Math.sqrt);
  const centre = mean(roots);
  const atLag = (lag: number) => {
    let total = 0;
    for (let t = lag; t < roots.length; t++)
      total += (roots[t] - centre) * (roots[t - lag] - centre);
    return total;
  };
  return Math.max(...[1, ...periods].map((lag) => atLag(Math.round(lag)))) / atLag(0);
}

/** Whether counts change far less from step to step than a Poisson's would, which is the least that a negative binomial can. */
function isSteady(counts: Float64Array): boolean {
  let squares = 0;
  for (let t = 1; t < counts.length; t++) squares += (counts[t] - counts[t - 1]) ** 2;
  const centre = mean(counts);
  return centre >= 0.75 && squares / (2 * (counts.length - 1)) < 0.35 * centre;
}

/**
 * For values that are often 0 and otherwise large or fractional, such as rain or rare orders: the
 * size of a lot that makes them small counts.
 */
export function findLotSize(
  values: Float64Array,
  periods: readonly number[],
  counts: boolean,
): number | null {
  const lumps = values.filter((value) => value !== 0);
  if (lumps.length === 0 || lumps.length > 0.6 * values.length || lumps.some((value) => value < 0))
    return null;
  if ((counts && mean(lumps) < 10) || persistence(values, periods) >= 0.5) return null;
  // The median, so that an outlier does not set it.
  const lot = sortedQuantile(lumps.sort(), 0.5) / 2;
  return counts && lot < 4 ? null : lot;
}

/**
 * Whether counts need negative binomial candidates: they come near 0, and either stay small or come
 * in lumps. Counts that swell from 0 to hundreds and back, as in an epidemic, do better on a root
 * scale, where a log link would overshoot.
 */
export function isSmall(counts: Float64Array, periods: readonly number[]): boolean {
  const sorted = counts.toSorted();
  const [low, high] = [sortedQuantile(sorted, 0.1), sortedQuantile(sorted, 0.95)];
  if (low >= 3 || isSteady(counts)) return false;
  return high < 20 || (sortedQuantile(sorted, 0.5) < 30 && persistence(counts, periods) < 0.5);
}
