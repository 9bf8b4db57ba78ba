import { type ForecastRow, forecastRows, type ForecastRowsOptions } from '@undula/forecast-core';
import type { CommonForecast, Forecaster, WithNotices } from '@undula/linalg-core';
import { describe, failure } from '@undula/linalg-core/internal/checks';
import { isWarning } from '@undula/linalg-core/internal/notices';
import { counted, formatNumber, formatTable } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import { type DatedNotice, dateNotices } from '../notices/dated-notice.js';
import { leadTimeForms, type LeadTimeSetting } from './lead-time-forms.js';
import { type Part, type Row, tablePart } from './part.js';

/** Refuses a forecast that is no number. The warnings say why, and would not be printed otherwise. */
function checkFinite(rows: readonly ForecastRow[], notices: readonly DatedNotice[]): void {
  const first = rows.findIndex(
    ({ prediction, lower, upper }) => !Number.isFinite(prediction + lower + upper),
  );
  if (first < 0) return;
  const { series } = rows[first];
  const steps = rows.slice(0, first + 1).filter((row) => row.series === series).length;
  throw failure(
    'NUMERICAL_FAILURE',
    [
      `The forecast of ${describe(series)} is not finite ${counted(steps, 'step')} ahead.`,
      ...notices.filter(isWarning).map(({ message }) => message),
    ].join('\n'),
  );
}

/** The next step of the first series, and the sum of all its steps. */
function summarizeSteps(rows: readonly ForecastRow[]): Row {
  if (rows.length === 0) return {};
  const [{ time, series, prediction, lower, upper }] = rows;
  const own = rows.filter((row) => row.series === series).map((row) => row.prediction);
  return {
    next: String(time),
    forecast: prediction,
    lower,
    upper,
    ...(own.length > 1 && { [`sum of ${own.length} steps`]: sum(own) }),
  };
}

export interface FormOptions extends ForecastRowsOptions, LeadTimeSetting {}

/** Any model's forecast, if there is one, in each form of a result. Its notices join those of the run. */
export function forecastForms(
  fit: Forecaster,
  forecast: (CommonForecast & WithNotices) | undefined,
  options: FormOptions,
  notices: DatedNotice[],
) {
  const { predCred = 0.95, name, axis = null, dropped, quantiles = [] } = options;
  const rows = (forecast ? forecastRows(forecast, { axis, dropped, quantiles }) : []).map(
    (row): ForecastRow => ({ ...row, series: name ?? row.series }),
  );
  notices.push(...dateNotices(forecast?.notices ?? [], axis, dropped));
  checkFinite(rows, [...notices, ...dateNotices(fit.notices, axis, dropped)]);
  const steps = rows.filter(({ series }) => series === rows[0].series).length;
  const lead = leadTimeForms(fit, steps, options, notices);

  const heading = `Forecast, with ${formatNumber(100 * predCred)}% intervals`;
  const more = quantiles.map((p) => `q${p}` as const);
  const several = rows.some(({ series }) => series !== rows[0].series);
  const lines = rows.map((row) => [
    String(row.time),
    row.series,
    row.prediction,
    row.lower,
    row.upper,
    ...more.map((q) => row[q]),
  ]);
  const table = () =>
    rows.map((row) => ({
      time: String(row.time),
      ...(several && { series: row.series }),
      forecast: row.prediction,
      lower: row.lower,
      upper: row.upper,
      ...Object.fromEntries(more.map((q) => [q, row[q]])),
    }));
  return {
    rows,
    leadTime: lead?.json,
    brief: { ...summarizeSteps(rows), ...lead?.brief },
    text:
      rows.length > 0 &&
      `${heading}\n${formatTable(['time', 'series', 'mean', 'lower', 'upper', ...more], lines)}${lead ? `\n\n${lead.text}` : ''}`,
    parts: (): Part[] => [
      ...(lead ? [lead.part()] : []),
      ...(rows.length > 0 ? [tablePart(heading, table())] : []),
    ],
    /** The rows of the CSV file. */
    after: (fitted: readonly Row[]): Row[] => [
      ...fitted.map((row) => ({ kind: 'fitted', ...row })),
      ...rows.map((row) => ({ kind: 'forecast', ...row })),
      ...(lead?.rows ?? []),
    ],
  };
}
