import type { JointWarpFit, WarpFit } from '@undula/warpdlm';
import type { Chart } from '../chart.js';
import { BLUE, GREEN, type Panel } from '../figure.js';
import {
  bandLayer,
  centreLayer,
  intervalEnds,
  intervalLabel,
  observations,
  layerValues,
} from '../layers/predictions.js';
import { makeChart, checkChart, type TimeChartOptions } from '../options.js';
import { framedRange } from '../scales/framed-range.js';
import { timeScale } from '../scales/time-scale.js';
import { listSeries, WARP_FIT } from './list-series.js';

/** The options of {@link plotCounts}. */
export interface PlotCountsOptions extends TimeChartOptions {
  /** The probability of the bands. Default 0.95. */
  readonly predCred?: number;
}

/**
 * Draws the counts with the band in which the model expects them, and the smoothed level with a
 * band of its own. Each series has a panel.
 *
 * @param fit - The result of `warpDLM` or `jointWarpDLM`.
 * @param options - The probability of the bands, the dates (`times`), and how the chart looks.
 *
 * @example
 * ```ts
 * import { discoveries } from 'undula/datasets';
 * import { plotCounts } from 'undula/plot';
 * import { warpDLM } from 'undula/warpdlm';
 *
 * const fit = warpDLM(discoveries.count, { nburn: 500, nsave: 500, seed: 1 });
 * const svg = plotCounts(fit, { times: discoveries.year }).toSVG();
 * ```
 */
export function plotCounts(fit: WarpFit | JointWarpFit, options: PlotCountsOptions = {}): Chart {
  checkChart('plotCounts', [fit, 'vPost', WARP_FIT], options, ['predCred', 'times']);
  const { predCred = 0.95 } = options;
  const scale = timeScale(options);
  const panels = listSeries(fit).map(({ series, title }): Panel => {
    const [fitted, level] = [series.fitted({ predCred }), series.smoothedLevel({ predCred })];
    const observed = observations(fitted, scale);
    const layers = [
      bandLayer(fitted, scale, BLUE, `${intervalLabel(predCred)} of the counts`, 0.16),
      bandLayer(level, scale, GREEN, `${intervalLabel(predCred)} of the level`, 0.3),
      centreLayer(level, (row) => row.level, scale, GREEN, 'level'),
      observed,
    ];
    const domain = framedRange(layerValues(observed), intervalEnds(fitted));
    return { title, x: scale.axis, y: { label: 'count', whole: true, domain }, layers };
  });
  return makeChart('The counts and their smoothed level', panels, options);
}
