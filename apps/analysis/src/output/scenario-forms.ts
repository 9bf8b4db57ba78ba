import type { ForecastComparison, Forecaster } from '@undula/forecast-core';
import { totalRows, totalsHeading } from '@undula/forecast-core/internal';
import { formatNumber, formatTable } from '@undula/linalg-core/internal/results';
import { type DatedNotice, dateNotices } from '../notices/dated-notice.js';
import { forecastForms, type FormOptions } from './forecast-forms.js';
import { type Part, type Row, tablePart } from './part.js';

/** The forecasts of one series' scenarios, in each form of a result. Their notices join those of the run. */
export function scenarioForms(
  fit: Forecaster,
  comparison: ForecastComparison,
  options: FormOptions,
  notices: DatedNotice[],
) {
  const { scenarios, predCred } = comparison;
  notices.push(...dateNotices(comparison.notices, options.axis ?? null, options.dropped));
  const all = scenarios.map(({ forecast, ...total }) => ({
    total,
    ...forecastForms(fit, { ...forecast, notices: [] }, options, notices),
  }));
  const [baseline] = all;

  const heading = `Forecasts, with ${formatNumber(100 * predCred)}% intervals`;
  const more = [
    'lower',
    'upper',
    ...(options.quantiles ?? []).map((p) => `q${p}` as const),
  ] as const;
  const lines = baseline.rows.map(({ time }, i) => [
    String(time),
    ...all.flatMap(({ rows }) => [rows[i].prediction, ...more.map((key) => rows[i][key])]),
  ]);
  const header = ['time', ...scenarios.flatMap(({ name }) => [name, ...more])];
  // The keys of a row must differ, and one that is a whole number would come first.
  const keys = [
    'time',
    ...scenarios.flatMap(({ name }) => ['forecast', ...more].map((key) => `${name}: ${key}`)),
  ];
  return {
    rows: baseline.rows,
    leadTime: undefined,
    totals: all.map(({ total }) => total),
    json: all.map(({ total, rows }) => ({ ...total, forecast: rows })),
    brief: Object.fromEntries(scenarios.map(({ name, total }) => [`total of ${name}`, total])),
    text: `${heading}\n${formatTable(header, lines)}\n\n${String(comparison)}`,
    parts: (): Part[] => [
      tablePart(totalsHeading(lines.length, predCred), totalRows(scenarios)),
      tablePart(
        heading,
        lines.map((line) => Object.fromEntries(keys.map((key, j) => [key, line[j]]))),
      ),
    ],
    /** The rows of the CSV file. */
    after: (fitted: readonly Row[]): Row[] => [
      ...fitted.map((row) => ({ scenario: null, kind: 'fitted', ...row })),
      ...all.flatMap(({ total, after }) =>
        after([]).map((row) => ({ scenario: total.name, ...row })),
      ),
    ],
  };
}
