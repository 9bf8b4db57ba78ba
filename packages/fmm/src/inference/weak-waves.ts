import { observed, sum } from '@undula/linalg-core/internal/statistics';
import { Layout } from '../refine/layout.js';
import { freeParameters, omegaRange } from '../refine/limits.js';
import type { FitRecord } from '../search/record.js';

/**
 * A wave that explains less than this many error variances is weak. The search then finds narrow
 * waves in the noise, and the 95% interval of a peak can cover less than half of the time.
 */
const WEAK = 64;

/** For each wave, whether it is too weak for its intervals to hold. `R2` is what each adds. */
export function weakWaves(
  { series, solution, terms }: FitRecord,
  summarized: Float64Array,
  R2: readonly number[],
): boolean[] {
  const layout = new Layout(1, solution.sharing, terms?.each.length);
  const degrees = observed(summarized).length - freeParameters(layout, solution);
  return R2.map((share, j) => {
    const [low, high] = omegaRange(solution, j);
    // A shape that is fixed, or that other channels help to find, does not follow the noise.
    return low < high && series.length === 1 && share * degrees < WEAK * (1 - sum(R2));
  });
}
