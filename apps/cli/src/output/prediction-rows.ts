import { formatNumber, formatTable } from '@undula/linalg-core/internal';
import { type Context, labelOf } from '../models/model.js';

type Labelled<Row> = Omit<Row, 'time'> & { readonly time: number | string };

/** The rows with their real times. The model's first time is the file's row `dropped`. */
export function labelRows<Row extends { readonly time: number }>(
  rows: readonly Row[],
  context: Context,
  dropped = 0,
): Labelled<Row>[] {
  return rows.map((row) => ({ ...row, time: labelOf(context, dropped + row.time) }));
}

export function forecastTable(
  rows: readonly Labelled<{ series: string; prediction: number; lower: number; upper: number }>[],
  predCred = 0.95,
): string {
  if (rows.length === 0) return '';
  const table = formatTable(
    ['time', 'series', 'mean', 'lower', 'upper'],
    rows.map((row) => [String(row.time), row.series, row.prediction, row.lower, row.upper]),
  );
  return `Forecast, with ${formatNumber(100 * predCred)}% intervals\n${table}`;
}
