import type { Random } from '@undula/linalg-core';
import type { Distribution } from '@undula/linalg-core/internal';

import type { Regime } from './regime.js';

/** One outcome at one time. */
export interface Observation {
  time: number;
  /** One value a series. NaN is missing. */
  readonly y: Float64Array;
  /** The total or the number of trials, where the family has one. */
  size: number;
  /** The outcome's memory, which only `update` may change. */
  regime: Regime;
}

/**
 * A distribution of the observations given the linear predictors. `f` and `Q` are the mean and
 * the row-major covariance of the family's own predictors, offsets included.
 */
export interface Family {
  /** Replaces f and Q by their values after the observation. */
  update(f: Float64Array, Q: Float64Array, at: Observation): void;
  /** The log predictive density of the observation. */
  logDensity(f: Float64Array, Q: Float64Array, at: Observation): number;
  /** The predictive distribution of each series. */
  predict(f: Float64Array, Q: Float64Array, at: Observation): Distribution[];
  /** The parameters of the prior that was matched to f and Q. */
  conjugate(f: Float64Array, Q: Float64Array): Record<string, number>;
  /** The log density of the observation, given the predictors' values. */
  logLikelihood(lambda: Float64Array, at: Observation): number;
  /** The distribution's own parameters, given the predictors' values. */
  parameters(lambda: Float64Array): Record<string, number>;
  /** Draws one value a series, given the predictors' values. */
  draw(lambda: Float64Array, at: Observation, random: Random): number[];
  /** The variance of predictor a beyond which a prediction is absurd. The default suits a log scale. */
  absurdVariance?(f: Float64Array, a: number): number | undefined;
  /** Adds each series' shift to the predictors. By default, series i's goes to predictor i. */
  addShift?(f: Float64Array, shift: Float64Array, at: number): void;
}

/** A mean whose variance is this many times the noise's predicts nothing. */
export const ABSURD_FOR_A_MEAN = 25;

/** A predictor that is known exactly still needs a proper conjugate prior. */
const SMALLEST_VARIANCE = 1e-30;

/** Shape of the gamma distribution whose logarithm has this variance. */
export function matchedShape(variance: number): number {
  const Q = Math.max(variance, SMALLEST_VARIANCE);
  // Rationalized: 3√(1 + 2Q/3) − 3 cancels for small Q.
  return (Math.sqrt(1 + (2 * Q) / 3) + 1) / (2 * Q);
}
