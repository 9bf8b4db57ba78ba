/** The prediction of one series at one time. A moment that does not exist is `Infinity`. */
export interface PredictionRow {
  /** The time, counted from 0. */
  readonly time: number;
  /** The outcome's name, or its column's where it has several. */
  readonly series: string;
  /** The value, or null where it is missing, skipped or yet to come. */
  readonly observation: number | null;
  /** The predictive mean. For a Student t it is the centre. */
  readonly prediction: number;
  /** The predictive variance. */
  readonly variance: number;
  /** The lower end of the interval. */
  readonly lower: number;
  /** The upper end of the interval. */
  readonly upper: number;
}

/** The distribution of one future value. */
export interface ForecastDistribution {
  /**
   * Gives the smallest value that has at least this probability of not being exceeded. For counts
   * it is a whole number.
   *
   * @param p - The probability, such as 0.95.
   */
  quantile(p: number): number;
  /**
   * Gives the probability that the future value is at most this one.
   *
   * @param value - The value, in the data's units.
   */
  cdf(value: number): number;
  /**
   * Gives the log of the density, or for a count the log of its probability. Not every model has
   * it.
   *
   * @param value - The value, in the data's units.
   */
  logDensity?(value: number): number;
}

/** What every model's forecast holds. */
export interface CommonForecast {
  /** Point forecasts and intervals, time after time, with a row for each series. */
  readonly data: readonly PredictionRow[];
  /** The whole distribution of each row. */
  readonly distributions: readonly ForecastDistribution[];
  /** The messages of the forecast's warnings. */
  readonly warnings: readonly string[];
}
