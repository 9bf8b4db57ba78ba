import { type Table, UndulaError } from '@undula/linalg-core';
import {
  checkInteger,
  describe,
  readCovariates,
  toColumns,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { extent, mean } from '@undula/linalg-core/internal/statistics';
import { harmonicRegression } from '../model/harmonic-regression.js';
import { rawColumns, termColumns, type Terms } from '../model/terms.js';
import type { Clock } from './clock.js';
import type { Period, WaveOptions } from './options.js';

/** The trend and the covariates, if there are any. `series` are the data, one a channel. */
export function readTerms(
  { trend, covariates: table }: WaveOptions<Period>,
  { timePoints, nPeriods }: Clock,
  series: readonly Float64Array[],
): Terms | undefined {
  const degree =
    typeof trend === 'boolean' ? Number(trend) : checkInteger('trend', trend ?? 0, 0, 3);
  const given = table == null ? [] : [...toColumns('covariates', table).byName.keys()];
  if (degree + given.length === 0) return undefined;
  if (nPeriods > 1) {
    throw new UndulaError(
      'INVALID_ARGUMENT',
      'Averaging the cycles hides a trend or a covariate.',
      {
        remedy: {
          option: 'nPeriods',
          value: null,
          otherwise: { option: 'period', when: 'In its place' },
        },
      },
    );
  }
  const names = [...['trend', 'trend^2', 'trend^3'].slice(0, degree), ...given];
  if (new Set(names).size < names.length)
    throw new UndulaError('INVALID_ARGUMENT', 'A covariate has the name of the trend. Rename it.');
  const seen = (_: number, i: number) => series.some((data) => !Number.isNaN(data[i]));
  const covariates = readNumericCovariates(table, given, timePoints.length);
  const trendPart = { degree, midTime: mean(timePoints.filter(seen)) };
  const each = rawColumns(trendPart, timePoints, covariates).map((column, k) => {
    const [low, high] = extent(column.filter(seen));
    return { name: names[k], centre: mean(column.filter(seen)), scale: high - low || 1 };
  });
  return { ...trendPart, covariates, each };
}

/** The named columns of a table that must have so many rows. */
export function readNumericCovariates(
  table: Table | undefined,
  names: readonly string[],
  rows: number,
): Float64Array[] {
  const read = (name: string, cells: unknown) =>
    toSeries(`covariates.${name}`, cells, { complete: true, booleans: true });
  return readCovariates(table, { rows, names, read });
}

/** Refuses terms that a channel's data cannot tell apart, or that leave nothing for the waves. */
export function checkTerms(
  name: string,
  data: Float64Array,
  terms: Terms,
  times: Float64Array,
): void {
  const columns = termColumns(terms, times);
  const onFirst = (count: number) => harmonicRegression(data, times, 0, columns.slice(0, count));
  const idle = terms.each.find((_, k) => onFirst(k + 1).rank < k + 2);
  if (idle) {
    throw new UndulaError(
      'INVALID_DATA',
      `${describe(idle.name)} is constant, or follows from the trend and the covariates before it. Leave it out.`,
    );
  }
  if (onFirst(columns.length).squares < 1e-14 * onFirst(0).squares) {
    throw new UndulaError(
      'INVALID_DATA',
      `${name} follows exactly from the trend and the covariates, so it has no waves.`,
    );
  }
}
