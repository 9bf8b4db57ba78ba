import { sum } from '@undula/linalg-core/internal/statistics';
import { omegaRange } from '../refine/limits.js';
import type { FitRecord } from '../search/record.js';
import type { Covariance } from './covariance.js';

/**
 * A wave that explains less than this many error variances is weak. The search then finds narrow
 * waves in the noise, and an interval from a standard error can cover less than half of the time.
 */
const WEAK = 64;

/** For each wave, whether it is too weak for its standard errors to hold. `R2` is what each adds. */
export function weakWaves(
  { series, solution }: FitRecord,
  covariance: Covariance,
  R2: readonly number[],
): boolean[] {
  // A shape that other channels help to find, or that is fixed, does not follow the noise.
  if (series.length > 1) return R2.map(() => false);
  const noise = (1 - sum(R2)) * covariance.inflation(0);
  return R2.map((share, j) => {
    const [low, high] = omegaRange(solution, j);
    return low < high && share * covariance.degrees[0] < WEAK * noise;
  });
}
