import type { Notice, Remedy } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { atTime, phrase, warning } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { countPhases, TWO_PI, wrap } from '../model/angles.js';
import { inner } from '../model/least-squares.js';
import type { Rhythm } from './rhythm.js';

// Each gives a warning about `owner`, or none.

export function doubtRhythm(owner: string, { rhythmic, pValue }: Rhythm): Notice[] {
  if (rhythmic) return [];
  return [
    warning(
      'NO_RHYTHM',
      `${owner} has no clear rhythm (p = ${formatNumber(pValue, 2)}), so its peak time and shape are not known.`,
    ),
  ];
}

export function doubtCoverage(owner: string, angles: Float64Array): Notice[] {
  const sorted = angles.map((angle) => wrap(angle)).sort();
  const gap = sorted.reduce(
    (widest, angle, i) => Math.max(widest, (sorted.at(i + 1) ?? sorted[0] + TWO_PI) - angle),
    0,
  );
  if (gap <= Math.PI) return [];
  return [
    warning(
      'PART_OF_CYCLE',
      `${owner} is observed in only ${Math.round(100 * (1 - gap / TWO_PI))}% of the cycle, so the rest of its curve is a guess. Check that the period is in the unit of the times.`,
    ),
  ];
}

/** For shapes that seem to differ: with few times, higher harmonics pass for the second. */
export function doubtShape(owner: string, angles: Float64Array): Notice[] {
  const phases = countPhases(angles);
  if (phases >= 8) return [];
  return [
    warning(
      'FEW_PHASES',
      `${owner} has only ${phases} distinct times of the cycle, at which one sharp wave looks different when it is shifted. The test allows for a moderately sharp one. Where peak times differ, doubt a difference in shape that is only just significant.`,
    ),
  ];
}

/** Residuals that follow each other in time, and one that stands far from the rest. `remedy` is for the first. */
export function doubtNoise(
  owner: string,
  times: Float64Array,
  residuals: Float64Array,
  remedy?: Remedy,
): Notice[] {
  const n = times.length;
  const order = range(n).sort((i, j) => times[i] - times[j]);
  const squares = inner(residuals, residuals);
  let [products, largest] = [0, 0];
  for (let i = 1; i < n; i++) products += residuals[order[i - 1]] * residuals[order[i]];
  for (let i = 1; i < n; i++) if (residuals[i] ** 2 > residuals[largest] ** 2) largest = i;
  const doubts: Notice[] = [];
  if (products / squares > Math.max(0.15, 2 / Math.sqrt(n)))
    doubts.push(
      warning(
        'CORRELATED_RESIDUALS',
        `${owner} has residuals that follow each other in time (correlation ${formatNumber(products / squares, 2)}). If the noise is correlated, the intervals are too narrow and the p-values too small. A trend, another period or another shape looks the same.`,
        { remedy },
      ),
    );
  // Beyond 6 standard deviations of the others.
  if ((n - 1) * residuals[largest] ** 2 > 36 * (squares - residuals[largest] ** 2))
    doubts.push(
      warning(
        'WILD_VALUE',
        phrase`${owner} has a value far from the curve, at ${atTime(times[largest])}. Check it, since least squares follows an outlier.`,
      ),
    );
  return doubts;
}
