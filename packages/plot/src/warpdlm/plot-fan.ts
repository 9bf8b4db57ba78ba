import { forecastFans } from '@undula/forecast-core/internal';
import type { Forecaster } from '@undula/linalg-core';
import { counted } from '@undula/linalg-core/internal/results';
import type { JointWarpFit, WarpFit } from '@undula/warpdlm';
import type { Chart } from '../chart.js';
import { BLUE } from '../figure.js';
import { forecastPanel } from '../layers/forecast-panel.js';
import { centreLayer } from '../layers/predictions.js';
import { makeChart, checkChart, type TimeChartOptions } from '../options.js';
import { timeScale } from '../scales/time-scale.js';
import { type FutureOptions, listSeries, WARP_FIT } from './list-series.js';

/** The options of {@link plotFan}. */
export interface PlotFanOptions extends TimeChartOptions, FutureOptions {
  /** How far to forecast. Default 12. */
  readonly steps?: number;
  /** How many of the latest times to show before it. Default: 100, or 10 for each step if that is more. */
  readonly history?: number;
}

/**
 * Draws the latest counts, and then the forecast as a fan of 50%, 80% and 95% intervals. Each
 * series has a panel.
 *
 * @param fit - The result of `warpDLM` or `jointWarpDLM`.
 * @param options - How far to forecast, any future covariates or exposure, the dates (`times`), and
 * how the chart looks.
 *
 * @example
 * ```ts
 * import { discoveries } from 'undula/datasets';
 * import { plotFan } from 'undula/plot';
 * import { warpDLM } from 'undula/warpdlm';
 *
 * const fit = warpDLM(discoveries.count, { nburn: 500, nsave: 1000, seed: 1 });
 * const svg = plotFan(fit, { steps: 10, times: discoveries.year }).toSVG();
 * ```
 */
export function plotFan(fit: WarpFit | JointWarpFit, options: PlotFanOptions = {}): Chart {
  checkChart('plotFan', [fit, 'vPost', WARP_FIT], options, [
    'steps',
    'history',
    'covariates',
    'exposure',
    'times',
  ]);
  const { steps = 12 } = options;
  const scale = timeScale(options);
  const { covariates, exposure } = options;
  const forecast = (fit as Forecaster<FutureOptions>).forecast(steps, { covariates, exposure });
  const fans = forecastFans(fit, forecast, {
    history: options.history ?? Math.max(100, 10 * steps),
  });
  const panels = listSeries(fit).map(({ series, title }, j) => {
    const fitted = series.fitted().slice(-fans[j].past.length);
    const past = [centreLayer(fitted, ({ prediction }) => prediction, scale, BLUE, 'fitted mean')];
    return forecastPanel(fans[j], scale, { title, label: 'count', past, point: 'median' });
  });
  return makeChart(`Forecast ${counted(steps, 'step')} ahead`, panels, options);
}
