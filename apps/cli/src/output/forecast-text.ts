import type { PredictionRow } from '@undula/kdglm';
import { formatTable } from '@undula/linalg-core/internal';

export function forecastText(rows: readonly PredictionRow[]): string {
  if (rows.length === 0) return '';
  return `\n\n${formatTable(
    ['time', 'series', 'forecast', 'lower', 'upper'],
    rows.map((row) => [row.time, row.series, row.prediction, row.lower, row.upper]),
  )}`;
}
