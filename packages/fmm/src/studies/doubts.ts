import { range } from '@undula/linalg-core/internal/arrays';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { TWO_PI, wrap } from '../model/angles.js';
import { countPhases } from './observations.js';
import { dot } from './regression.js';
import type { Rhythm } from './rhythm.js';

// Each gives a warning about `owner`, or none.

export function doubtRhythm(owner: string, { rhythmic, pValue }: Rhythm): string[] {
  if (rhythmic) return [];
  return [
    `${owner} has no clear rhythm (p = ${formatNumber(pValue, 2)}), so its peak time and shape are not known.`,
  ];
}

export function doubtCoverage(owner: string, angles: Float64Array): string[] {
  const sorted = angles.map((angle) => wrap(angle)).sort();
  const gap = sorted.reduce(
    (widest, angle, i) => Math.max(widest, (sorted.at(i + 1) ?? sorted[0] + TWO_PI) - angle),
    0,
  );
  if (gap <= Math.PI) return [];
  return [
    `${owner} is observed in only ${Math.round(100 * (1 - gap / TWO_PI))}% of the cycle, so the rest of its curve is a guess. Check that the period is in the unit of the times.`,
  ];
}

/** For shapes that seem to differ: with few times, higher harmonics pass for the second. */
export function doubtShape(owner: string, angles: Float64Array): string[] {
  const phases = countPhases(angles);
  if (phases >= 8) return [];
  return [
    `${owner} has only ${phases} distinct times of the cycle, at which one sharp wave looks different when it is shifted. The test allows for a moderately sharp one. Where peak times differ, doubt a difference in shape that is only just significant.`,
  ];
}

/** Residuals that follow each other in time, and one that stands far from the rest. */
export function doubtNoise(owner: string, times: Float64Array, residuals: Float64Array): string[] {
  const n = times.length;
  const order = range(n).sort((i, j) => times[i] - times[j]);
  const squares = dot(residuals, residuals);
  let [products, largest] = [0, 0];
  for (let i = 1; i < n; i++) products += residuals[order[i - 1]] * residuals[order[i]];
  for (let i = 1; i < n; i++) if (residuals[i] ** 2 > residuals[largest] ** 2) largest = i;
  const doubts: string[] = [];
  if (products / squares > Math.max(0.15, 2 / Math.sqrt(n)))
    doubts.push(
      `${owner} has residuals that follow each other in time (correlation ${formatNumber(products / squares, 2)}). If the noise is correlated, the intervals are too narrow and the p-values too small. A trend, another period or another shape looks the same.`,
    );
  // Beyond 6 standard deviations of the others.
  if ((n - 1) * residuals[largest] ** 2 > 36 * (squares - residuals[largest] ** 2))
    doubts.push(
      `${owner} has a value far from the curve, at ${formatNumber(times[largest])}. Check it, since least squares follows an outlier.`,
    );
  return doubts;
}
