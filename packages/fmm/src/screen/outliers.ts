import type { Notice } from '@undula/linalg-core';
import { invalidArgument } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { sortedQuantile } from '@undula/linalg-core/internal/statistics';
import { nameSample } from '../counts/read-counts.js';
import { inner } from '../model/least-squares.js';

/** An outlier lies this many standard deviations of the other residuals from the cosine. */
const FAR = 3.5;

/** The position in the series of its one outlier, given the residuals of its observed values. */
export function findOutlier(series: Float64Array, residual: Float64Array): number | undefined {
  let worst = 0;
  for (let i = 1; i < residual.length; i++)
    if (Math.abs(residual[i]) > Math.abs(residual[worst])) worst = i;
  const square = residual[worst] ** 2;
  if (square * (residual.length - 1) <= FAR ** 2 * (inner(residual, residual) - square)) return;
  return series.findIndex((value) => !Number.isNaN(value) && worst-- === 0);
}

/** The positions that are the outlier of far more series than the others are, with their counts. */
function sharedOutliers(
  outliers: readonly (number | undefined)[],
  length: number,
): { position: number; count: number }[] {
  const counts = new Float64Array(length);
  for (const position of outliers) if (position !== undefined) counts[position]++;
  const usual = sortedQuantile(counts.toSorted(), 0.5);
  const many = Math.max(0.03 * outliers.length, 4 * usual + 10);
  return Array.from(counts, (count, position) => ({ position, count })).filter(
    ({ count }) => count >= many,
  );
}

/** A warning for each sample that is the outlier of many series, given each series' outlier. */
export function oddSamples(
  outliers: readonly (number | undefined)[],
  times: Float64Array,
  names: readonly string[] | undefined,
): Notice[] {
  return sharedOutliers(outliers, times.length).map(({ position, count }) =>
    warning(
      'ODD_SAMPLE',
      `The sample ${nameSample(names, position)} (time ${formatNumber(times[position])}) is an outlier in ${count} of the ${outliers.length} series. If it is faulty, leave it out.`,
    ),
  );
}

export function readSampleNames(names: unknown, length: number): string[] | undefined {
  if (names == null) return undefined;
  if (Array.isArray(names) && names.length === length) return names.map(String);
  throw invalidArgument('sampleNames', `a name for each of the ${length} times`, names);
}
