import type { OnProgress } from '../progress.js';
import type { PredictionRow } from './forecast.js';

/** The options of a fit's `backtest`. */
export interface BacktestOptions {
  /** How many steps ahead to forecast. Default 1. */
  readonly horizons?: number | ArrayLike<number>;
  /** How many times of the data the first forecast may use. Default: half of them. */
  readonly start?: number;
  /** The number of steps from one forecast's starting time, or origin, to the next. Default 1. */
  readonly every?: number;
  /** The probability of the intervals. Default 0.95. */
  readonly predCred?: number;
  /** Makes the `pit` of counts, which has a random part, repeat exactly. */
  readonly seed?: number;
  /** A function that is told how many origins have been run. */
  readonly onProgress?: OnProgress;
}

/** One forecast, beside what then happened. */
export interface BacktestRow extends PredictionRow, ForecastScores {
  /** The last time that the forecast had seen. */
  readonly origin: number;
  /** The steps from the origin to the time. */
  readonly horizon: number;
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

/** How one forecast did. */
export interface ForecastScores {
  /** The log of this series' predictive density at the observation. */
  readonly logScore: number;
  /** The continuous ranked probability score. */
  readonly crps: number;
  /**
   * The absolute error, divided by the series' mean absolute change over one season in the data
   * before the first forecast.
   */
  readonly mase: number;
  /** Whether the interval held the observation. */
  readonly covered: boolean;
  /**
   * The probability integral transform: the forecast's probability of a value below the
   * observation, with a random share of any tie. Over many calibrated forecasts it is uniform from
   * 0 to 1.
   */
  readonly pit: number;
}

/** The mean scores of one series at one horizon. */
export interface BacktestScores {
  /** The series. */
  readonly series: string;
  /** The steps ahead. */
  readonly horizon: number;
  /** The number of forecasts that were scored. */
  readonly forecasts: number;
  /** The mean log predictive density. Higher is better. */
  readonly logScore: number;
  /** The mean continuous ranked probability score, in the data's unit. Lower is better. */
  readonly crps: number;
  /** The mean absolute scaled error. Below 1 beats repeating the last season. */
  readonly mase: number;
  /** The share of observations within their interval, which should be near `predCred`. */
  readonly coverage: number;
}

/** A backtest in brief. */
export interface BacktestSummary {
  /** One row for each series and horizon. */
  readonly scores: readonly BacktestScores[];
  /** The summary as an aligned table. */
  toString(): string;
}
