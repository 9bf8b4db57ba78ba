import type { RollingForecaster } from '@undula/forecast-core/internal';
import type { ObservedSeries } from '@undula/linalg-core';
import { LookAhead } from '../filter/look-ahead.js';
import { emptyLog, logPrediction } from '../filter/prediction-log.js';
import type { Problem } from '../model/assemble.js';
import { observedColumn } from '../model/data.js';
import { seriesNames, wholePeriod } from '../model/model.js';
import { Predictions } from './predictions.js';
import { findUnforeseenTimes } from './unforeseen-times.js';

export function observedSeries({ model, data }: Problem): ObservedSeries[] {
  const names = seriesNames(model);
  return model.outcomes
    .flatMap(({ columns, rules }, i) =>
      columns.map((_, j) => ({
        values: observedColumn(data.outcomes[i], j),
        counts: rules.integer === true,
      })),
    )
    .map((series, j) => ({ name: names[j], ...series }));
}

/** A fit as the backtest sees it. Its forecasts know the later covariates, and none of the later observations. */
export function rollingForecaster(problem: Problem): RollingForecaster {
  const { model } = problem;
  const lookAhead = new LookAhead(problem);
  return {
    series: observedSeries(problem),
    period: wholePeriod(model),
    findUnforeseen: (horizon) => findUnforeseenTimes(problem, horizon),
    forecast(seen, horizons, predCred) {
      const times = horizons.map((horizon) => seen - 1 + horizon);
      const log = emptyLog(model, times.length);
      lookAhead.moveOrigin(seen);
      for (const [i, time] of times.entries()) logPrediction(log, i, lookAhead.predict(time));
      const predictions = new Predictions(problem, times, log);
      return { data: predictions.rows(predCred), distributions: predictions.map((each) => each) };
    },
  };
}
