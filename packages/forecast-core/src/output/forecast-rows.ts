import { timeAt, type TimeAxis } from '@undula/calendar';
import type { CommonForecast, PredictionRow } from '@undula/linalg-core';
import {
  checkOptions,
  invalidArgument,
  isList,
  isRecord,
} from '@undula/linalg-core/internal/checks';

/** The options of {@link forecastRows}. */
export interface ForecastRowsOptions {
  /** The times of the rows that were fitted, as `alignByTime` gives them. Without it, times are counted from 0. */
  readonly axis?: TimeAxis | null;
  /** The row that is the fit's time 0. Only a kdglm fit with `zeroFill: false` drops rows. */
  readonly dropped?: number;
  /** Further quantiles, each of which gets a column such as `q0.9`. */
  readonly quantiles?: readonly number[];
}

/** One step of one series' forecast, at its own time. */
export type ForecastRow = Omit<PredictionRow, 'time'> & {
  /** The date, or else the number, of the time. */
  readonly time: number | string;
} & Readonly<Record<`q${number}`, number>>;

/** The rows with their own times in place of their indices. */
export function labelRows<Row extends { readonly time: number }>(
  rows: readonly Row[],
  { axis, dropped = 0 }: ForecastRowsOptions,
): (Omit<Row, 'time'> & { readonly time: number | string })[] {
  return rows.map((row) => ({
    ...row,
    time: axis ? timeAt(axis, dropped + row.time) : dropped + row.time,
  }));
}

/**
 * Gives any model's forecast as a table, with dates and any quantiles. `writeCsv` saves it.
 *
 * @param forecast - What a fit's `forecast` method gave.
 * @param options - The calendar, and the quantiles.
 *
 * @example
 * ```ts
 * import { airPassengers } from 'undula/datasets';
 * import { autoModel } from 'undula/forecast';
 * import { forecastRows } from 'undula/forecast-core';
 * import { writeCsv } from 'undula/tables';
 *
 * const fit = autoModel(airPassengers.passengers, { step: 'month', start: '1949-01-01' });
 * console.log(writeCsv(forecastRows(fit.forecast(3), { axis: fit.axis, quantiles: [0.1, 0.9] })));
 * ```
 */
export function forecastRows(
  forecast: Pick<CommonForecast, 'data' | 'distributions'>,
  options: ForecastRowsOptions = {},
): ForecastRow[] {
  checkOptions('forecastRows', options, ['axis', 'dropped', 'quantiles']);
  if (!isRecord(forecast) || !isList(forecast.data))
    throw invalidArgument('forecast', "what a fit's forecast method gave", forecast);
  const { quantiles = [] } = options;
  return labelRows(forecast.data, options).map((row, i) => ({
    ...row,
    ...Object.fromEntries(quantiles.map((p) => [`q${p}`, forecast.distributions[i].quantile(p)])),
  }));
}
