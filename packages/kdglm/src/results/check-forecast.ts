import { RECORD_LENGTH, selfCheck } from '@undula/forecast-core/internal';
import type { Notice } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { wholePeriod } from '../model/model.js';
import { Predictions } from './predictions.js';
import type { FitRecord } from './record.js';
import { observedSeries } from './rolling-forecaster.js';

/** The self-check of each series' forecast, from the fit's latest predictions; or without a forecast, of those alone. */
export function checkForecast(fit: FitRecord, ahead?: Predictions): Notice[] {
  const { model, data, track } = fit;
  // The first predictions come from the prior.
  const first = Math.max(model.block.size + 2, data.length - RECORD_LENGTH);
  const times = range(Math.max(0, data.length - first), first);
  const past = new Predictions(fit, times, track.log, times).map((distribution, place) => ({
    distribution,
    ...place,
  }));
  const future = ahead?.map((distribution, { series }) => ({ distribution, series })) ?? [];
  const isDriven =
    data.inputs.length > 0 ||
    data.outcomes.some(({ shift, size }) => shift.length + size.length > 0);
  return observedSeries(fit).flatMap((series) =>
    selfCheck({
      ...series,
      period: wholePeriod(model),
      record: past.flatMap(({ series: name, time, observation, distribution }) =>
        name === series.name && observation !== null
          ? { time, value: observation, distribution }
          : [],
      ),
      forecast: future.flatMap(({ series: name, distribution }) =>
        name === series.name ? distribution : [],
      ),
      isDriven,
    }),
  );
}
