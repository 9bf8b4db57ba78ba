import type { Notice } from '@undula/linalg-core';
import { findWildValues, wildValueNotices } from '@undula/linalg-core/internal/statistics';
import { ruleNotices } from '../filter/state-notices.js';
import { absurdFitNotices, recentPredictions } from './absurd-notices.js';
import { coverageNotices } from './coverage.js';
import { lastingProcessNotices } from './lasting-process.js';
import { modelNotices } from './model-notices.js';
import { Predictions } from './predictions.js';
import type { FitRecord } from './record.js';
import { observedSeries } from './rolling-forecaster.js';

/** A wild value is one that its one-step prediction gave less than this chance. */
const UNEXPECTED = 1e-4;

function unexpectedValueNotices(record: FitRecord): Notice[] {
  return observedSeries(record).flatMap(({ name, values, counts }) => {
    const suspects = findWildValues(values, counts);
    const unexpected = new Predictions(record, suspects, record.track.log, suspects)
      .map((distribution, { time, series }) => {
        const [below, upTo] = [values[time] - Number(counts), values[time]].map((y) =>
          counts && y < 0 ? 0 : distribution.cdf(y),
        );
        return series === name && (upTo < UNEXPECTED || below > 1 - UNEXPECTED)
          ? [{ time, value: values[time] }]
          : [];
      })
      .flat();
    return wildValueNotices(name, unexpected);
  });
}

/** Every reason to doubt a fit. */
export function fitNotices(record: FitRecord): Notice[] {
  const { model, state, assumptions } = record;
  const absurd = absurdFitNotices(record);
  return [
    ...assumptions,
    ...modelNotices(record),
    ...unexpectedValueNotices(record),
    ...lastingProcessNotices(record),
    ...absurd,
    ...ruleNotices(model, state),
    ...(absurd.length > 0
      ? []
      : coverageNotices(model, recentPredictions(record).rows(0.95), 0.95)),
  ];
}
