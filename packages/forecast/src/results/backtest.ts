import {
  backtest,
  BACKTEST_OPTIONS,
  criticalValue,
  naiveForecaster,
  type Predict,
  rollOneSeries,
} from '@undula/forecast-core/internal';
import type {
  Backtest,
  BacktestOptions,
  BacktestScores,
  BacktestSummary,
  Estimate,
} from '@undula/linalg-core';
import { checkInteger, checkOptions } from '@undula/linalg-core/internal/checks';
import {
  deepFreeze,
  formatNumber,
  formatTable,
  printsAs,
} from '@undula/linalg-core/internal/results';
import { mean, variance } from '@undula/linalg-core/internal/statistics';
import { unknownAt } from './ahead.js';
import { fitProblem, type Fitted, observedSeries } from './fitted.js';
import { predict } from './predict.js';

/** By default there are about this many origins, since each is a whole fit. */
const ORIGINS = 20;

/** How the whole procedure would have forecast the data, beside the seasonal naive forecast. */
export interface AutoBacktest extends Backtest {
  /** The scores, at the same origins, of repeating the last season, or the last value where there is none. */
  readonly naive: readonly BacktestScores[];
  /** The naive forecast repeats the value of so many steps before. */
  readonly naivePeriod: number;
  /** For each horizon, the share by which the CRPS was below the naive forecast's, with its 95% interval. */
  readonly gains: readonly (Estimate & { /** The steps ahead. */ readonly horizon: number })[];
}

/** The interval is that of a ratio of paired means. Forecasts that overlap count as fewer. */
function estimateGain(
  own: Backtest,
  naive: Backtest,
  horizon: number,
  every: number,
): Estimate | undefined {
  const others = new Map(
    naive.data.filter((row) => row.horizon === horizon).map(({ time, crps }) => [time, crps]),
  );
  const pairs = own.data.flatMap(({ time, crps, horizon: each }) => {
    const other = others.get(time);
    return each === horizon && other !== undefined ? { crps, other } : [];
  });
  const usual = mean(pairs.map(({ other }) => other));
  const ratio = mean(pairs.map(({ crps }) => crps)) / usual;
  if (!Number.isFinite(ratio)) return undefined;
  const count = pairs.length / Math.max(1, horizon / every);
  const error =
    Math.sqrt(variance(pairs.map(({ crps, other }) => crps - ratio * other)) / count) / usual;
  const reach = count >= 2 ? criticalValue(0.95, count - 1) * error : Infinity;
  return { estimate: 1 - ratio, lower: 1 - ratio - reach, upper: Math.min(1, 1 - ratio + reach) };
}

/** Each origin is a whole fit. */
function refitAndPredict({ problem, priors }: Fitted): Predict {
  return (seen, steps) => {
    const distributionAt = predict(
      fitProblem({ ...problem, y: problem.y.subarray(0, seen) }, priors),
      steps,
    );
    return (step) => (unknownAt(problem, seen + step) ? undefined : distributionAt(step));
  };
}

function summarize(
  own: readonly BacktestScores[],
  naive: readonly BacktestScores[],
  predCred: number,
): BacktestSummary {
  const header = [
    'horizon',
    'forecasts',
    'CRPS',
    'naive CRPS',
    'MASE',
    'naive MASE',
    `${formatNumber(100 * predCred)}% coverage`,
  ];
  const rows = own.map(({ horizon, forecasts, crps, mase, coverage }) => {
    const other = naive.find((scores) => scores.horizon === horizon);
    return [horizon, forecasts, crps, other?.crps, mase, other?.mase, coverage];
  });
  return printsAs({ scores: own }, () => formatTable(header, rows));
}

export function runBacktest(fitted: Fitted, options: BacktestOptions): AutoBacktest {
  const { problem, findings } = fitted;
  const { y } = problem;
  checkOptions('backtest', options, BACKTEST_OPTIONS);
  const start = checkInteger(
    'start',
    options.start ?? Math.ceil((findings.from + findings.to) / 2),
    1,
    y.length - 1,
  );
  const period = Math.round(findings.periods.find((one) => one + 1 < start - findings.from) ?? 1);
  const apart = Math.ceil((y.length - start) / ORIGINS);
  const settings = {
    ...options,
    start,
    // Origins that are whole seasons apart would try only one time of the season.
    every: options.every ?? (period > 1 && apart % period === 0 ? apart + 1 : apart),
    horizons: options.horizons ?? [
      1,
      Math.min(findings.horizon, Math.ceil((y.length - start) / 2)),
    ],
  };
  const series = observedSeries(fitted);
  const own = backtest(rollOneSeries(series, period, refitAndPredict(fitted)), settings);
  const naive = backtest(naiveForecaster(series, period), {
    ...settings,
    seed: own.seed,
    onProgress: undefined,
  });
  const gains = own.scores.flatMap(({ horizon }) => {
    const gain = estimateGain(own, naive, horizon, settings.every);
    return gain ? { horizon, ...gain } : [];
  });
  return Object.freeze({
    ...own,
    naive: naive.scores,
    naivePeriod: period,
    gains: deepFreeze(gains),
    summary: () => summarize(own.scores, naive.scores, options.predCred ?? 0.95),
  });
}
