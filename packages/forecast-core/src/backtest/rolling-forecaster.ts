import type { ObservedSeries } from '@undula/linalg-core';
import type { Distribution } from '@undula/linalg-core/internal/distributions';
import { forecastDistribution } from '../predictions/forecast-distribution.js';
import { predictionRow } from '../predictions/prediction-row.js';
import type { RollingForecaster } from './backtest.js';

/** The distribution of each step after the first `seen` times, or undefined where there is none. */
export type Predict = (seen: number, steps: number) => (step: number) => Distribution | undefined;

/** A model of one series as the backtest sees it. */
export function rollOneSeries(
  series: ObservedSeries,
  period: number,
  predict: Predict,
): RollingForecaster {
  return {
    series: [series],
    period,
    forecast(seen, horizons, predCred) {
      const at = predict(seen, horizons[horizons.length - 1]);
      const made = horizons.flatMap((horizon) => {
        const distribution = at(horizon - 1);
        return distribution ? [{ distribution, time: seen + horizon - 1 }] : [];
      });
      return {
        data: made.map(({ distribution, time }) =>
          predictionRow(distribution, { time, series: series.name, observation: null }, predCred),
        ),
        distributions: made.map(({ distribution }) =>
          forecastDistribution(distribution, series.counts),
        ),
      };
    },
  };
}
