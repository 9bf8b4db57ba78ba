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

/** The scores, and the rows that they come from. */
export function score(
  record: FitRecord,
  smoothed: () => Moments,
  scoring: Required<ScoreOptions>,
): { scores: Scores; rows: PredictionRow[] } {
  const times = scoredTimes(record, scoring);
  const predictions = atLag(record, smoothed, scoring.lag, times).predictions();
  return scorePredictions(predictions, naiveErrors(record, scoring.lag), scoring.predCred);
}

export const scoredTimes = (
  { data }: Problem,
  { metricCutoff }: Required<ScoreOptions>,
): number[] => range(data.length - metricCutoff, metricCutoff);

export function scorePredictions(
  predictions: Predictions,
  naive: readonly number[],
  predCred: number,
): { scores: Scores; rows: PredictionRow[] } {
  const rows = predictions.rows(predCred);
  const { mase, intervalScore } = errorMetrics(rows, naive, predCred);
  return {
    scores: {
      logLike: sum(predictions.logLike()),
      mase: meanObserved(mase),
      intervalScore: meanObserved(intervalScore),
    },
    rows,
  };
}
