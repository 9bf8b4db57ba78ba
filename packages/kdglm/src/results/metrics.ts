import { errorRatio, naiveError } from '@undula/forecast-core/internal';
import type { PredictionRow } from '@undula/linalg-core';
import { allocate } from '@undula/linalg-core/internal/arrays';
import type { Problem } from '../model/assemble.js';
import { observedColumn } from '../model/data.js';
import { wholePeriod } from '../model/model.js';

/**
 * The errors at each time, as means over the series that were observed then. Where none was, the
 * log likelihood is 0 and the others are NaN.
 */
export interface Metrics {
  /** The joint log predictive density. */
  readonly logLike: Float64Array;
  /** The absolute error. */
  readonly mae: Float64Array;
  /** The squared error. */
  readonly mse: Float64Array;
  /** The absolute error, divided by the size of the observation. */
  readonly rae: Float64Array;
  /**
   * The absolute error, divided by the series' mean absolute change over a span of steps. That span
   * is the model's period times the lag.
   */
  readonly mase: Float64Array;
  /**
   * The interval's width, plus 2/(1 − predCred) times the distance by which the observation lies
   * outside it.
   */
  readonly intervalScore: Float64Array;
}

/** For each series, the mean of |y_t − y_{t−s}|, with s = period × lag. */
export function naiveErrors({ model, data }: Problem, lag: number): number[] {
  const season = wholePeriod(model) * Math.max(lag, 1);
  return model.outcomes.flatMap(({ columns }, i) =>
    columns.map((_, j) => naiveError(observedColumn(data.outcomes[i], j), season)),
  );
}

/** `rows` run time after time, with one for each of the series whose naive errors are given. */
export function errorMetrics(
  rows: readonly PredictionRow[],
  naive: readonly number[],
  predCred: number,
): Omit<Metrics, 'logLike'> {
  const length = rows.length / naive.length;
  const totals = allocate(length, length, length, length, length);
  const [mae, mse, rae, mase, intervalScore] = totals;
  for (let t = 0; t < length; t++) {
    let count = 0;
    for (let j = 0; j < naive.length; j++) {
      const { observation, prediction, lower, upper } = rows[t * naive.length + j];
      if (observation === null) continue;
      const error = Math.abs(observation - prediction);
      const miss = Math.max(lower - observation, observation - upper, 0);
      mae[t] += error;
      mse[t] += error * error;
      rae[t] += errorRatio(error, Math.abs(observation));
      mase[t] += errorRatio(error, naive[j]);
      intervalScore[t] += upper < Infinity ? upper - lower + (2 * miss) / (1 - predCred) : Infinity;
      count++;
    }
    for (const total of totals) total[t] /= count;
  }
  return { mae, mse, rae, mase, intervalScore };
}
