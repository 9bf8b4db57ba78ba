import { type OnProgress, Random } from '@undula/linalg-core';
import {
  checkInteger,
  checkOptionalFunction,
  checkOptions,
  checkProbability,
  deepFreeze,
  invalidArgument,
  isList,
  toSeries,
} from '@undula/linalg-core/internal';
import { Filter } from '../filter/filter.js';
import { Machine } from '../filter/machine.js';
import { copyState, type FilterState } from '../filter/state.js';
import type { Data } from '../model/data.js';
import { seriesNames } from '../model/model.js';
import { naiveErrors, ratio } from '../results/metrics.js';
import { predictionRow, type PredictionRow } from '../results/predictions.js';
import type { FitRecord } from '../results/record.js';
import {
  averageScores,
  type BacktestScores,
  type BacktestSummary,
  summarizeBacktest,
} from './backtest-summary.js';
import { crps } from './crps.js';

/** The options of {@link DGLMFit.backtest}. */
export interface BacktestOptions {
  /** How many steps ahead to forecast. Default 1. */
  readonly horizons?: number | ArrayLike<number>;
  /** How many times the first forecast has seen. Default: half of them. */
  readonly start?: number;
  /** The steps between origins. Default 1. */
  readonly every?: number;
  /** The probability of the intervals. Default 0.95. */
  readonly predCred?: number;
  /** Makes the randomized PIT of counts repeat exactly. */
  readonly seed?: number;
  /** Hears how many origins have been run. */
  readonly onProgress?: OnProgress;
}

/** One forecast, beside what then happened. */
export interface BacktestRow extends PredictionRow {
  /** The last time that the forecast had seen. */
  readonly origin: number;
  /** The steps from the origin to the time. */
  readonly horizon: number;
  /** The log of this series' predictive density at the observation. */
  readonly logScore: number;
  /** The continuous ranked probability score. */
  readonly crps: number;
  /** The absolute error, over the mean seasonal change before the first origin. */
  readonly mase: number;
  /** Whether the interval held the observation. */
  readonly covered: boolean;
  /** The probability integral transform, randomized for counts. It is uniform if the forecasts are calibrated. */
  readonly pit: number;
}

/** How a model would have forecast its own data. */
export interface Backtest {
  /** Every forecast of an observed value. */
  readonly data: readonly BacktestRow[];
  /** The mean scores for each series and horizon. */
  readonly scores: readonly BacktestScores[];
  /** The seed that repeats the PIT. */
  readonly seed: number;
  /** The scores, which print as a table. */
  summary(): BacktestSummary;
}

export function backtest({ model, data }: FitRecord, options: BacktestOptions): Backtest {
  checkOptions('backtest', options, [
    'horizons',
    'start',
    'every',
    'predCred',
    'seed',
    'onProgress',
  ]);
  const start = checkInteger(
    'start',
    options.start ?? Math.ceil(data.length / 2),
    1,
    data.length - 1,
  );
  const given = options.horizons ?? 1;
  const horizons = [
    ...new Set(
      toSeries('horizons', isList(given) ? given : [given], {
        integer: true,
        min: 1,
        max: data.length - start,
        complete: true,
      }).sort(),
    ),
  ];
  if (horizons.length === 0) throw invalidArgument('horizons', 'one number or more', given);
  const every = checkInteger('every', options.every ?? 1, 1);
  const predCred = checkProbability('predCred', options.predCred ?? 0.95);
  const onProgress = checkOptionalFunction('onProgress', options.onProgress);
  const random = new Random(options.seed);

  const judge = {
    names: seriesNames(model),
    naive: naiveErrors(model, data, 1, start),
    predCred,
    random,
  };
  const [filter, ahead] = [new Filter(new Machine(model)), new Machine(model)];
  const total = Math.ceil((data.length - start) / every);
  const rows: BacktestRow[] = [];
  for (let done = 0; done < total; done++) {
    while (filter.state.time < start + done * every) filter.step(data);
    rows.push(...forecastsFrom(filter.state, ahead, data, horizons, judge));
    onProgress?.({ done: done + 1, total });
  }
  const scores = averageScores(rows, judge.names, horizons);
  return deepFreeze({
    data: rows,
    scores,
    seed: random.seed,
    summary: () => summarizeBacktest(scores, predCred),
  });
}

interface Judge {
  readonly names: readonly string[];
  readonly naive: readonly number[];
  readonly predCred: number;
  readonly random: Random;
}

/** Forecasts as `forecast` would from this state, with the later covariates but blind to the observations. */
function forecastsFrom(
  state: FilterState,
  machine: Machine,
  data: Data,
  horizons: readonly number[],
  judge: Judge,
): BacktestRow[] {
  const filter = new Filter(machine, copyState(state));
  const origin = state.time - 1;
  return horizons
    .filter((horizon) => origin + horizon < data.length)
    .flatMap((horizon) => {
      while (filter.state.time <= origin + horizon) filter.step(data, true);
      const series = machine.channels.flatMap((channel) => {
        const { family, f, Q, at, used, outcome } = channel;
        channel.locate(filter.a, filter.R);
        return family.predict(f, Q, at).map((distribution, j) => ({
          distribution,
          y: used ? at.y[j] : NaN,
          counts: outcome.rules.integer === true,
        }));
      });
      return series.flatMap(({ distribution, y, counts }, j) => {
        if (Number.isNaN(y)) return [];
        const row = predictionRow(
          distribution,
          y,
          origin + horizon,
          judge.names[j],
          judge.predCred,
        );
        const logScore = distribution.logDensity(y);
        const pit = Math.max(
          0,
          distribution.cdf(y) - (counts ? judge.random.uniform() * Math.exp(logScore) : 0),
        );
        const mase = ratio(Math.abs(y - row.prediction), judge.naive[j]);
        return [
          {
            origin,
            horizon,
            ...row,
            logScore,
            crps: crps(distribution, y, counts),
            mase,
            covered: row.lower <= y && y <= row.upper,
            pit,
          },
        ];
      });
    });
}
