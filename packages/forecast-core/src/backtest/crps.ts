import type { ForecastDistribution } from '@undula/linalg-core';
import { gaussLegendre } from '@undula/linalg-core/internal/integration';
import { lazy } from '@undula/linalg-core/internal/results';

/** A count distribution that is narrower than this is summed count by count. */
const LONGEST_SUM = 400;
const TAIL = 1e-4;
const LEVELS = [TAIL, 0.002, 0.02, 0.15, 0.5, 0.85, 0.98, 0.998, 1 - TAIL];

const rule = lazy(() => gaussLegendre(6));

/** The continuous ranked probability score, ∫(F(x) − [x ≥ y])² dx. Beyond its far quantiles, F counts as 0 or 1. */
export function crps(distribution: ForecastDistribution, y: number, counts: boolean): number {
  const [low, high] = [TAIL, 1 - TAIL].map((p) => distribution.quantile(p));
  if (!Number.isFinite(high - low)) return Infinity;
  const error = (x: number) => (distribution.cdf(counts ? Math.floor(x) : x) - Number(x >= y)) ** 2;
  let total = 0;
  if (counts && high - low <= LONGEST_SUM) {
    for (let count = low; count <= high; count++) total += error(count);
    return total + Math.max(0, low - y, y - high - 1);
  }
  const ends = [...LEVELS.map((p) => distribution.quantile(p)), y].sort((a, b) => a - b);
  const { nodes, weights } = rule();
  for (let k = 1; k < ends.length; k++) {
    const width = ends[k] - ends[k - 1];
    for (const [i, node] of nodes.entries())
      total += width * weights[i] * error(ends[k - 1] + (width * (1 + node)) / 2);
  }
  return total;
}
