import { checkInteger, checkProbability, mean, observed, sum } from '@undula/linalg-core/internal';
import { range } from '../blocks/builder.js';
import type { Moments } from '../filter/track.js';
import { readLag } from './coefficients.js';
import { laggedMoments } from './lagged-moments.js';
import { errorMetrics, naiveErrors } from './metrics.js';
import { Predictions } from './predictions.js';
import type { FitRecord } from './record.js';

/** How a fit is scored. */
export interface ScoreOptions {
  /** Score predictions from this many steps before. Default 1. */
  readonly lag?: number;
  /** The probability of the intervals that are scored. Default 0.95. */
  readonly predCred?: number;
  /** Leave out this many times at the start, where the prior still rules. Default: a tenth of them. */
  readonly metricCutoff?: number;
}

export const SCORE_OPTIONS = ['lag', 'predCred', 'metricCutoff'] as const;

/** A fit's predictions, scored over the times after the cutoff. */
export interface Scores {
  /** The summed log predictive density. Higher is better. */
  readonly logLike: number;
  /** The mean absolute scaled error. Lower is better. */
  readonly mase: number;
  /** The mean interval score. Lower is better. */
  readonly intervalScore: number;
}

export function readScoring(options: ScoreOptions, length: number): Required<ScoreOptions> {
  return {
    lag: readLag('lag', options.lag ?? 1),
    predCred: checkProbability('predCred', options.predCred ?? 0.95),
    metricCutoff: checkInteger(
      'metricCutoff',
      options.metricCutoff ?? Math.floor(length / 10),
      0,
      length - 1,
    ),
  };
}

export function scoredPredictions(
  record: FitRecord,
  smoothed: () => Moments,
  { lag, metricCutoff }: Required<ScoreOptions>,
): Predictions {
  const { model, data } = record;
  const { mean, cov } = laggedMoments(record, smoothed, lag, range(data.length));
  const n = model.block.size;
  const moments = {
    mean: mean.subarray(metricCutoff * n),
    cov: cov.subarray(metricCutoff * n * n),
  };
  return new Predictions(
    model,
    data,
    range(data.length - metricCutoff, metricCutoff),
    moments,
    record.state.regimes,
  );
}

export function score(
  record: FitRecord,
  smoothed: () => Moments,
  scoring: Required<ScoreOptions>,
): Scores {
  const { lag, predCred } = scoring;
  const predictions = scoredPredictions(record, smoothed, scoring);
  const { mase, intervalScore } = errorMetrics(
    predictions.rows(predCred),
    naiveErrors(record.model, record.data, lag),
    predCred,
  );
  return {
    logLike: sum(predictions.logLike()),
    mase: mean(observed(mase)),
    intervalScore: mean(observed(intervalScore)),
  };
}
