import { allocate } from '@undula/linalg-core/internal';
import type { Data } from '../model/data.js';
import type { Model } from '../model/model.js';
import type { PredictionRow } from './predictions.js';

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
  /** The absolute error over the size of the observation. */
  readonly rae: Float64Array;
  /** The absolute error over the mean change of the series in period × lag steps. */
  readonly mase: Float64Array;
  /** The interval's width, plus 2/(1 − predCred) times any miss. */
  readonly intervalScore: Float64Array;
}

/** A ratio of errors, in which no error at all counts as 0. */
export const ratio = (error: number, scale: number): number => (error === 0 ? 0 : error / scale);

/** For each series, the mean of |y_t − y_{t−s}| over `length` times, with s = period × lag, or 1 if they are too few. */
export function naiveErrors(
  { block, outcomes }: Model,
  data: Data,
  lag: number,
  length = data.length,
): number[] {
  const season = (Number.isInteger(block.period) ? block.period : 1) * Math.max(lag, 1);
  return outcomes.flatMap(({ columns }, o) =>
    columns.map((_, j) => {
      const { y } = data.outcomes[o];
      const meanChange = (steps: number) => {
        let [total, count] = [0, 0];
        for (let i = steps * columns.length + j; i < length * columns.length; i += columns.length) {
          const change = Math.abs(y[i] - y[i - steps * columns.length]);
          if (Number.isNaN(change)) continue;
          total += change;
          count++;
        }
        return count > 0 ? total / count : undefined;
      };
      return meanChange(season) ?? meanChange(1) ?? 0;
    }),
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
      rae[t] += ratio(error, Math.abs(observation));
      mase[t] += ratio(error, naive[j]);
      intervalScore[t] += upper < Infinity ? upper - lower + (2 * miss) / (1 - predCred) : Infinity;
      count++;
    }
    for (const total of totals) total[t] /= count;
  }
  return { mae, mse, rae, mase, intervalScore };
}
