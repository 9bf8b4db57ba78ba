import {
  type Backtest,
  type BacktestOptions,
  type BacktestRow,
  type CommonForecast,
  type ObservedSeries,
  Random,
} from '@undula/linalg-core';
import {
  checkInteger,
  checkOptionalFunction,
  checkOptions,
  checkProbability,
  invalidArgument,
  isList,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import { averageScores, summarizeBacktest } from './backtest-summary.js';
import { naiveError } from './naive-error.js';
import { scoreForecast } from './score-forecast.js';

export const BACKTEST_OPTIONS = [
  'horizons',
  'start',
  'every',
  'predCred',
  'seed',
  'onProgress',
] as const;

/** A model that can forecast from any time of its own data, knowing only what came before. */
export interface RollingForecaster {
  readonly series: readonly ObservedSeries[];
  /** The steps in a season, or 1. */
  readonly period: number;
  /** The times whose forecast at this horizon rests on the prior of an effect, and would swamp the mean scores. */
  findUnforeseen?(horizon: number): ReadonlySet<number>;
  /**
   * The forecast made after the first `seen` times, which grow from call to call. It must hold the
   * rows of these horizons, which ascend, and may hold others.
   */
  forecast(
    seen: number,
    horizons: readonly number[],
    predCred: number,
  ): Pick<CommonForecast, 'data' | 'distributions'>;
}

/** Scores a model's forecasts from each of a run of origins. */
export function backtest(model: RollingForecaster, options: BacktestOptions): Backtest {
  const { length } = model.series[0].values;
  const { start, horizons, every, predCred, onProgress } = readOptions(options, length);
  const random = new Random(options.seed);
  const byName = new Map(
    model.series.map(({ name, values, counts }) => [
      name,
      { values, counts, scale: naiveError(values.subarray(0, start), model.period) },
    ]),
  );
  const total = Math.ceil((length - start) / every);
  const rows: BacktestRow[] = [];
  for (let done = 0; done < total; done++) {
    const origin = start + done * every - 1;
    const reachable = horizons.filter((horizon) => origin + horizon < length);
    if (reachable.length > 0) {
      const { data, distributions } = model.forecast(origin + 1, reachable, predCred);
      for (const [i, row] of data.entries()) {
        const [series, horizon] = [byName.get(row.series), row.time - origin];
        const y = series?.values[row.time] ?? NaN;
        if (!series || Number.isNaN(y) || !reachable.includes(horizon)) continue;
        const scores = scoreForecast(row, distributions[i], { ...series, y }, random);
        rows.push({ origin, horizon, ...row, observation: y, ...scores });
      }
    }
    onProgress?.({ done: done + 1, total });
  }
  const unforeseen = new Map(horizons.map((horizon) => [horizon, model.findUnforeseen?.(horizon)]));
  const foreseen = rows.filter(({ time, horizon }) => !unforeseen.get(horizon)?.has(time));
  // A horizon that has no other forecasts keeps these.
  const kept = new Set(foreseen.map(({ horizon }) => horizon));
  const scored = new Set([...foreseen, ...rows.filter(({ horizon }) => !kept.has(horizon))]);
  const leftOut = [...new Set(rows.filter((row) => !scored.has(row)).map(({ time }) => time))];
  const scores = averageScores([...scored], [...byName.keys()], horizons);
  return deepFreeze({
    data: rows,
    scores,
    seed: random.seed,
    summary: () =>
      summarizeBacktest(
        scores,
        predCred,
        leftOut.sort((a, b) => a - b),
      ),
  });
}

function readOptions(options: BacktestOptions, length: number) {
  checkOptions('backtest', options, BACKTEST_OPTIONS);
  const start = checkInteger('start', options.start ?? Math.ceil(length / 2), 1, length - 1);
  const given = options.horizons ?? 1;
  const horizons = [
    ...new Set(
      toSeries('horizons', isList(given) ? given : [given], {
        integer: true,
        min: 1,
        max: length - start,
        complete: true,
      }).sort(),
    ),
  ];
  if (horizons.length === 0) throw invalidArgument('horizons', 'one number or more', given);
  return {
    start,
    horizons,
    every: checkInteger('every', options.every ?? 1, 1),
    predCred: checkProbability('predCred', options.predCred ?? 0.95),
    onProgress: checkOptionalFunction('onProgress', options.onProgress),
  };
}
