import type { ObservedSeries } from '@undula/linalg-core';
import { StudentT } from '@undula/linalg-core/internal/distributions';
import { mean, observed } from '@undula/linalg-core/internal/statistics';
import { PowerT } from '../predictions/power-t.js';
import { Power } from '../predictions/power.js';
import type { RollingForecaster } from './backtest.js';
import { rollOneSeries } from './rolling-forecaster.js';

/** A random walk from one season to the next, which repeats the last season. */
export function naiveForecaster(series: ObservedSeries, period: number): RollingForecaster {
  const { values: y, counts } = series;
  const shape = {
    t: new StudentT(1000),
    scale: new Power(1, 0),
    support: { counts, least: counts ? 0 : -Infinity },
    point: 'mean',
  } as const;
  return rollOneSeries(series, period, (seen) => {
    const changes = observed(y.slice(period, seen).map((value, t) => value - y[t]));
    const variance = mean(changes.map((change) => change * change)) || 1e-200;
    return (step) => {
      let time = seen + step - period;
      while (time >= seen || Number.isNaN(y[time])) time -= period;
      const spread = Math.sqrt((variance * (seen + step - time)) / period);
      return time < 0 ? undefined : new PowerT({ ...shape, centre: y[time], spread });
    };
  });
}
