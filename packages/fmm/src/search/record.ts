import type { Clock } from '../inputs/clock.js';
import type { Terms } from '../model/terms.js';
import type { Range } from '../refine/limits.js';
import type { WaveCount } from './choose-waves.js';
import type { Solution } from './solve.js';

/** All that a fit is made of, as plain data. Everything else follows from it. */
export interface FitRecord {
  /** The data as given, one series a channel. */
  readonly series: readonly Float64Array[];
  readonly clock: Clock;
  readonly solution: Solution;
  readonly selection: readonly WaveCount[];
  readonly elapsedSeconds: number;
  readonly terms?: Terms;
  /** Where the period was sought, and another that fits about as well. */
  readonly periodRange?: Range;
  readonly rival?: number;
  /** The channels' weights, if they were given. */
  readonly weights?: readonly number[];
  readonly errors?: 'correlated';
}

export const LATEST_VERSION = 2;

/** The lowest version of the saved format that holds the record. Version 2 only adds optional parts. */
export function chooseVersion(record: FitRecord): number {
  const { terms, periodRange, weights, errors, clock, solution } = record;
  const added = [terms, periodRange, weights, errors, clock.origin, solution.limits];
  return added.some((part) => part !== undefined) ? LATEST_VERSION : 1;
}
