import { forecastFans } from '@undula/forecast-core/internal';
import type { DGLMFit, FutureInputs } from '@undula/kdglm';
import { checkInteger } from '@undula/linalg-core/internal/checks';
import { counted } from '@undula/linalg-core/internal/results';
import type { Chart } from '../chart.js';
import { completeTitle } from '../layers/choose.js';
import { forecastPanel } from '../layers/forecast-panel.js';
import { makeChart, checkChart } from '../options.js';
import { timeScale } from '../scales/time-scale.js';
import {
  DGLM_FIT,
  pastPredictions,
  type PlotPredictionsOptions,
  PREDICTION_OPTIONS,
} from './past-predictions.js';

/** The options of {@link plotForecast}, with whatever future inputs the fit's `forecast` needs. */
export interface PlotForecastOptions extends PlotPredictionsOptions, FutureInputs {
  /** How far to forecast. Default 12. */
  readonly steps?: number;
  /** How many of the latest times to show before it. Default: 200, or 15 for each step if that is more. */
  readonly history?: number;
}

/**
 * Draws the latest observations with their predictions, and then the forecast with its band.
 *
 * @param fit - The result of `kdglm` or `fitModel`.
 * @param options - How far to forecast, any future covariates, the dates (`times`), and how the
 * chart looks.
 *
 * @example
 * ```ts
 * import { airPassengers } from 'undula/datasets';
 * import { kdglm } from 'undula/kdglm';
 * import { plotForecast } from 'undula/plot';
 *
 * const fit = kdglm('passengers ~ pol(2) + har(12, order = 2)', { family: 'poisson', data: airPassengers });
 * const svg = plotForecast(fit, { steps: 24, times: airPassengers.month }).toSVG();
 * ```
 */
export function plotForecast(fit: DGLMFit, options: PlotForecastOptions = {}): Chart {
  checkChart('plotForecast', [fit, 'stateNames', DGLM_FIT], options, [
    ...PREDICTION_OPTIONS,
    'steps',
    'history',
    'newData',
    'covariates',
    'pulses',
    'offsets',
    'totals',
  ]);
  const { steps = 12, predCred = 0.95, newData, covariates, pulses, offsets, totals } = options;
  const forecast = fit.forecast(steps, { predCred, newData, covariates, pulses, offsets, totals });
  const history = checkInteger('history', options.history ?? Math.max(200, 15 * steps), 1);
  const scale = timeScale(options, fit.dropped);
  const fans = forecastFans(fit, forecast, { history, probabilities: [predCred] });
  const panels = pastPredictions(fit, options, scale, fit.length - history).map(
    ({ name, ...look }) => forecastPanel(fans[fit.seriesNames.indexOf(name)], scale, look),
  );
  return makeChart(
    completeTitle(`Forecast ${counted(steps, 'step')} ahead`, options.series, fit.seriesNames),
    panels,
    options,
  );
}
