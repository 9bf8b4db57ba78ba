import { UndulaError } from '@undula/linalg-core';
import { describe, isList, toSeries } from '@undula/linalg-core/internal/checks';
import { extent, observed, variance } from '@undula/linalg-core/internal/statistics';
import { checkFittable } from '../inputs/check-fittable.js';
import { meanPeriod } from '../inputs/clock.js';
import { regress } from '../model/least-squares.js';
import { type Design, whereObserved } from './design.js';
import { type RhythmRow, unfittedRow } from './rows.js';

/** The length that most of the series have, leaving out the empty ones. */
export function commonLength(all: readonly unknown[]): number {
  const counts = new Map([[0, 0]]);
  for (const values of all)
    if (isList(values) && values.length > 0)
      counts.set(values.length, (counts.get(values.length) ?? 0) + 1);
  return [...counts].reduce((best, entry) => (entry[1] > best[1] ? entry : best))[0];
}

/** The series to fit, or the row that says why there is none. */
export function readSeries(
  name: string,
  values: unknown,
  length: number,
  { nPeriods, baseline }: Design,
): Float64Array | RhythmRow {
  let status: RhythmRow['status'] = 'invalid';
  try {
    const data = toSeries(name, values);
    if (data.every(Number.isNaN)) return unfittedRow(name, 'empty', `${describe(name)} is empty.`);
    if (data.length !== length)
      return unfittedRow(
        name,
        'invalid',
        `${describe(name)} has ${data.length} values, but the others have ${length}.`,
      );
    const series = nPeriods > 1 ? meanPeriod(data, nPeriods) : data;
    const [low, high] = extent(series);
    if (low === high) status = 'constant';
    // A wave has five parameters, so it takes a sixth value to test it, and one for each covariate.
    checkFittable(describe(name), series, 0, 5 + baseline.length);
    if (baseline.length > 1 && isBaseline(series, baseline)) {
      const reason = `${describe(name)} is constant but for the trend and covariates.`;
      return unfittedRow(name, 'constant', reason);
    }
    return series;
  } catch (error) {
    if (!(error instanceof UndulaError)) throw error;
    return unfittedRow(
      name,
      error.code === 'TOO_FEW_OBSERVATIONS' ? 'short' : status,
      error.message,
    );
  }
}

/** Whether the baseline leaves only rounding errors. */
function isBaseline(series: Float64Array, baseline: readonly Float64Array[]): boolean {
  const values = observed(series);
  const columns = baseline.map((column) => whereObserved(series, column));
  return variance(regress(values, columns).residuals) < 1e-20 * variance(values);
}
