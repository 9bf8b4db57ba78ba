import type { DGLMFit } from '@undula/kdglm';
import type { Chart } from '../chart.js';
import { completeTitle } from '../layers/choose.js';
import { observations, layerValues } from '../layers/predictions.js';
import { makeChart, checkChart } from '../options.js';
import { framedRange } from '../scales/framed-range.js';
import { timeScale } from '../scales/time-scale.js';
import {
  DGLM_FIT,
  lagName,
  pastPredictions,
  type PlotPredictionsOptions,
  PREDICTION_OPTIONS,
} from './past-predictions.js';

/**
 * Draws the observations with their predictions and a band, and marks any sudden changes that the
 * fit found. The first predictions, which are still vague, are left out.
 *
 * @param fit - The result of `kdglm` or `fitModel`.
 * @param options - Which series and which predictions to draw, the dates (`times`), and how the
 * chart looks.
 *
 * @example
 * ```ts
 * import { discoveries } from 'undula/datasets';
 * import { kdglm } from 'undula/kdglm';
 * import { plotPredictions } from 'undula/plot';
 *
 * const fit = kdglm('count ~ pol(D = 0.9)', { family: 'poisson', data: discoveries });
 * const svg = plotPredictions(fit, { times: discoveries.year }).toSVG();
 * ```
 */
export function plotPredictions(fit: DGLMFit, options: PlotPredictionsOptions = {}): Chart {
  checkChart('plotPredictions', [fit, 'stateNames', DGLM_FIT], options, PREDICTION_OPTIONS);
  const scale = timeScale(options, fit.dropped);
  const panels = pastPredictions(fit, options, scale).map(
    ({ title, label, rows, ends, past, marks }) => {
      const observed = observations(rows, scale);
      const domain = framedRange(layerValues(observed), ends);
      return { title, x: scale.axis, y: { label, domain }, layers: [...past, observed, ...marks] };
    },
  );
  return makeChart(
    completeTitle(
      `Observations and ${lagName(options.lag ?? 1)} predictions`,
      options.series,
      fit.seriesNames,
    ),
    panels,
    options,
  );
}
