import type { PredictionRow } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkInteger, checkProbability } from '@undula/linalg-core/internal/checks';
import { meanObserved, sum } from '@undula/linalg-core/internal/statistics';
import type { Moments } from '../filter/moments.js';
import type { Problem } from '../model/assemble.js';
import { atLag, readLag } from './at-lag.js';
import { errorMetrics, naiveErrors } from './metrics.js';
import type { Predictions } from './predictions.js';
import type { FitRecord } from './record.js';
import { findUnforeseenTimes } from './unforeseen-times.js';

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

/**
 * A fit's predictions, scored over the times after the cutoff. The two means leave out a time at
 * which a covariate first changes, since only its effect's prior predicts it.
 */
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

/** The scores, the rows that they come from, and the times that the means leave out. */
interface Scored {
  readonly scores: Scores;
  readonly rows: PredictionRow[];
  readonly unforeseen: number[];
}

export function score(
  record: FitRecord,
  smoothed: () => Moments,
  scoring: Required<ScoreOptions>,
): Scored {
  const times = scoredTimes(record, scoring);
  const predictions = atLag(record, smoothed, scoring.lag, times).predictions();
  return scorePredictions(predictions, naiveErrors(record, scoring.lag), scoring);
}

export const scoredTimes = (
  { data }: Problem,
  { metricCutoff }: Required<ScoreOptions>,
): number[] => range(data.length - metricCutoff, metricCutoff);

export function scorePredictions(
  predictions: Predictions,
  naive: readonly number[],
  { lag, predCred }: Required<ScoreOptions>,
): Scored {
  const { problem, times } = predictions;
  const rows = predictions.rows(predCred);
  const found = findUnforeseenTimes(problem, lag);
  if (rows.every(({ time, observation }) => observation === null || found.has(time))) found.clear();
  const average = (values: Float64Array) =>
    meanObserved(values.filter((_, i) => !found.has(times[i])));
  const { mase, intervalScore } = errorMetrics(rows, naive, predCred);
  return {
    scores: {
      logLike: sum(predictions.logLike()),
      mase: average(mase),
      intervalScore: average(intervalScore),
    },
    rows,
    unforeseen: times.filter((time) => found.has(time)),
  };
}
