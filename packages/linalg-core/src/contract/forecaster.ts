import type { MatrixView } from '../matrices/matrix-view.js';
import type { WithNotices } from '../notices/notice.js';
import type { Saved } from '../saving/saved.js';
import type { Backtest, BacktestOptions } from './backtest.js';
import type { Components, ComponentsOptions } from './components.js';
import type { CommonForecast, ForecastDistribution } from './forecast.js';

/** One series that a model was fitted to. */
export interface ObservedSeries {
  /** Its name, as in the rows of a forecast. */
  readonly name: string;
  /** Its value at each time, with NaN where it is missing. */
  readonly values: Float64Array;
  /** Whether its values are whole numbers, and are forecast as such. */
  readonly counts: boolean;
}

/** The options of every model's `forecastPaths`. */
export interface PathSettings {
  /** The number of paths. Default 1,000. */
  readonly nsim?: number;
  /** Makes the draws repeat exactly. */
  readonly seed?: number;
}

/** Joint draws of the values to come. */
export interface ForecastPaths extends WithNotices {
  /** For each series, a matrix with one row for each path and one column for each step. */
  readonly paths: Readonly<Record<string, MatrixView>>;
  /** For each series, the distribution of its total over all the steps, such as the demand over a lead time. */
  readonly totals: Readonly<Record<string, ForecastDistribution>>;
  /** The distribution of the total over all the steps and all the series. */
  readonly total: ForecastDistribution;
  /** The seed that repeats these draws. */
  readonly seed: number;
}

/**
 * A fit that gives predictive distributions and joint paths, in the data's units. The fits of
 * kdglm, warpdlm and the automatic forecast all are one.
 *
 * @typeParam Future - What the model must be told of the times to come, such as covariates.
 */
export interface Forecaster<Future extends object = object> extends WithNotices {
  /** The number of times. */
  readonly length: number;
  /** The series that it was fitted to. */
  readonly observed: readonly ObservedSeries[];
  /**
   * Forecasts the next values, each with its interval and its whole distribution.
   *
   * @param steps - How many steps ahead to go.
   * @param options - What is known of the future, and the probability of the intervals.
   */
  forecast(
    steps: number,
    options?: Future & { readonly predCred?: number },
  ): CommonForecast & WithNotices;
  /**
   * Simulates whole paths of the next values, and gives the distribution of their total.
   *
   * @param steps - How many steps ahead to go.
   * @param options - What is known of the future, the number of paths, and the seed.
   */
  forecastPaths(steps: number, options?: Future & PathSettings): ForecastPaths;
  /**
   * Takes a series apart into its trend, seasons and effects.
   *
   * @param options - Which series to take apart, and the probability of the bands.
   */
  components(options?: ComponentsOptions): Components;
  /**
   * Scores the forecasts that the model would have made at earlier times.
   *
   * @param options - The horizons, and the times from which to forecast.
   */
  backtest(options?: BacktestOptions): Backtest;
  /**
   * Returns a new fit that has seen more values.
   *
   * @param values - The values that follow those already fitted: a series, or a table of several.
   * @param options - What is known of the new times.
   */
  update(values: object, options?: Future): Forecaster<Future>;
  /** What `JSON.stringify` saves, and the model's `fromJSON` opens. */
  toJSON(): Saved;
}
