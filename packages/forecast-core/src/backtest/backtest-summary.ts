import type { BacktestScores, BacktestSummary, ForecastScores } from '@undula/linalg-core';
import { formatNumber, formatTable, printsAs } from '@undula/linalg-core/internal/results';
import { mean } from '@undula/linalg-core/internal/statistics';

export function averageScores(
  rows: readonly (ForecastScores & { readonly series: string; readonly horizon: number })[],
  names: readonly string[],
  horizons: readonly number[],
): BacktestScores[] {
  return names.flatMap((series) =>
    horizons.flatMap((horizon) => {
      const own = rows.filter((row) => row.series === series && row.horizon === horizon);
      const [logScore, crps, mase, coverage] = (
        ['logScore', 'crps', 'mase', 'covered'] as const
      ).map((name) => mean(own.map((row) => Number(row[name]))));
      return own.length > 0
        ? [{ series, horizon, forecasts: own.length, logScore, crps, mase, coverage }]
        : [];
    }),
  );
}

export function summarizeBacktest(
  scores: readonly BacktestScores[],
  predCred: number,
  leftOut: readonly number[] = [],
): BacktestSummary {
  const header = [
    'series',
    'horizon',
    'forecasts',
    'log score',
    'CRPS',
    'MASE',
    `${formatNumber(100 * predCred)}% coverage`,
  ];
  const caveat =
    leftOut.length > 0
      ? `\nThese leave out forecasts of ${leftOut.length > 1 ? 'times' : 'time'} ${leftOut.join(', ')}, made before a covariate's first change had shown its effect.`
      : '';
  return printsAs(
    { scores },
    () =>
      formatTable(
        header,
        scores.map((s) => [
          s.series,
          s.horizon,
          s.forecasts,
          s.logScore,
          s.crps,
          s.mase,
          s.coverage,
        ]),
      ) + caveat,
  );
}
