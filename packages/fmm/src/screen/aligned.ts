import type { Random } from '@undula/linalg-core';
import { sortedQuantile } from '@undula/linalg-core/internal/statistics';
import { addTo, inner, project } from '../model/least-squares.js';
import { rankScores, scored, findTies } from './scores.js';

const DESCENTS = 4;
const HALVINGS = 20;
/** Residuals this close, in proportion to their spread, are tied but for the regression's error. */
const NEAR = 0.002;

/**
 * The values less the baseline, of which `basis` is an orthonormal basis. The least error in a
 * slope would put tied values in the order of time, so ties are first spread at random.
 */
export function aligned(
  values: Float64Array,
  basis: readonly Float64Array[],
  random: Random,
): Float64Array {
  const residual = rankResiduals(dithered(values, 0, random), basis);
  const sorted = residual.toSorted();
  const near = NEAR * (sortedQuantile(sorted, 0.9) - sortedQuantile(sorted, 0.1));
  // Counts on a sloping baseline show their ties only now. The regression makes some of its own.
  const tied = findTies(sorted, near).some(([from, to]) => to - from > 2);
  return tied ? rankResiduals(dithered(residual, near, random), basis) : residual;
}

/** The values, with each tie spread over the gap to the nearest other value. */
function dithered(values: Float64Array, tolerance: number, random: Random): Float64Array {
  const sorted = values.toSorted();
  const widths = new Map<number, number>();
  for (const [from, to] of findTies(sorted, tolerance)) {
    const below = from > 0 ? sorted[from] - sorted[from - 1] : Infinity;
    const above = to < sorted.length ? sorted[to] - sorted[to - 1] : Infinity;
    for (let rank = from; rank < to; rank++) widths.set(sorted[rank], Math.min(below, above));
  }
  return values.map((value) => value + (widths.get(value) ?? 0) * (random.uniform() - 0.5));
}

/**
 * The residuals of a rank regression on orthonormal columns: they minimize Jaeckel's dispersion,
 * Σ score × residual. Least squares would turn one outlier into a trend in all the other ranks.
 */
function rankResiduals(values: Float64Array, basis: readonly Float64Array[]): Float64Array {
  const scores = rankScores(values.length);
  const residual = project(values, basis).residuals;
  for (let round = 0; round < Math.min(DESCENTS, 2 * basis.length - 3); round++) {
    const downhill = scored(residual, scores);
    addTo(downhill, -1, project(downhill, basis).residuals);
    if (inner(downhill, downhill) < 1e-12) break;
    // The dispersion is convex, so its slope says on which side the least lies.
    let step = Math.sqrt(inner(residual, residual) / inner(downhill, downhill));
    for (let k = 0; k < HALVINGS; k++, step /= 2)
      addTo(residual, -step * Math.sign(inner(downhill, scored(residual, scores))), downhill);
  }
  return residual;
}
