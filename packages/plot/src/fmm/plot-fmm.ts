import type { FMMFit } from '@undula/fmm';
import { checkBoolean } from '@undula/linalg-core/internal/checks';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import type { Chart } from '../chart.js';
import { makeChart, checkChart, type TimeChartOptions } from '../options.js';
import { timeScale } from '../scales/time-scale.js';
import { fitPanel, FMM_FIT } from './fit-panel.js';

/**
 * The options of {@link plotFMM}. If the fit's times are 0, 1, 2 and so on, `times` gives the date
 * of each.
 */
export interface PlotFMMOptions extends TimeChartOptions {
  /** Draw all the periods one after another, and not folded into one. Default false. */
  readonly alongPeriods?: boolean;
  /** Draw a 95% confidence band around the curve. Default false. */
  readonly band?: boolean;
}

/**
 * Draws the data with the fitted curve. By default all cycles are folded into one, and any trend
 * and covariates are subtracted from both.
 *
 * @param fit - The result of `fitFMM`.
 * @param options - Whether to fold the cycles, whether to draw a band, and how the chart looks.
 *
 * @example
 * ```ts
 * import { heartbeat } from 'undula/datasets';
 * import { fitFMM } from 'undula/fmm';
 * import { plotFMM } from 'undula/plot';
 *
 * const svg = plotFMM(fitFMM(heartbeat.millivolts, { nback: 5 }), { yLabel: 'mV' }).toSVG();
 * ```
 */
export function plotFMM(fit: FMMFit, options: PlotFMMOptions = {}): Chart {
  checkChart('plotFMM', [fit, 'summarizedData', FMM_FIT], options, [
    'alongPeriods',
    'band',
    'times',
  ]);
  const scale = checkBoolean('alongPeriods', options.alongPeriods ?? false)
    ? timeScale(options)
    : undefined;
  const adjusted = !scale && Object.keys(fit.coefficients).length > 0;
  return makeChart(
    `FMM fit with ${counted(fit.A.length, 'wave')}, R² = ${formatNumber(sum(fit.R2), 3)}${adjusted ? ', adjusted' : ''}`,
    [fitPanel(fit, scale, checkBoolean('band', options.band ?? false))],
    options,
  );
}
