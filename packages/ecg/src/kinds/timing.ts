import { meanObserved } from '@undula/linalg-core/internal/statistics';
import { median } from '../signal/quantile.js';

/** The items within `reach` of one. */
export const near = <T>(items: readonly T[], k: number, reach: number): T[] =>
  items.slice(Math.max(0, k - reach), k + reach + 1);

/**
 * The logarithm of each interval over the mean of those around it, or 0 where it is not known. An
 * early beat and the pause after it leave that mean as it was.
 */
export function compareIntervals(intervals: readonly number[]): number[] {
  return intervals.map(
    (interval, k) =>
      Math.log(interval / meanObserved(Float64Array.from(near(intervals, k, 8)))) || 0,
  );
}

/** Above this irregularity, intervals are like those of fibrillation. */
export const IRREGULAR = 0.08;

/**
 * The usual relative change between intervals, beyond any pattern that repeats within `longest`
 * beats, as bigeminy does.
 */
export function measureIrregularity(intervals: readonly number[], longest = 4): number {
  const changes = [1, 2, 3, 4]
    .slice(0, longest)
    .map((lag) =>
      median(intervals.slice(lag).map((next, k) => Math.abs(Math.log(next / intervals[k])))),
    );
  const known = changes.filter((change) => !Number.isNaN(change));
  return known.length > 0 ? Math.min(...known) : 0;
}
