import type { WarpFit } from '@undula/warpdlm';
import type { Chart } from '../chart.js';
import { BLUE, GREEN } from '../figure.js';
import {
  bandLayer,
  centreLayer,
  endsOf,
  intervalLabel,
  observations,
  valuesOf,
} from '../layers/predictions.js';
import { chartOf, checkChart, type TimeChartOptions } from '../options.js';
import { framedRange } from '../scales/framed-range.js';
import { timeScale } from '../scales/time-scale.js';

/** The options of {@link plotCounts}. */
export interface PlotCountsOptions extends TimeChartOptions {
  /** The probability of the bands. Default 0.95. */
  readonly predCred?: number;
}

export const WARP_FIT = 'the result of warpDLM';

/** The counts with their posterior predictive band, and the smoothed level with its own. */
export function plotCounts(fit: WarpFit, options: PlotCountsOptions = {}): Chart {
  checkChart('plotCounts', [fit, 'vPost', WARP_FIT], options, ['predCred', 'times']);
  const { predCred = 0.95 } = options;
  const scale = timeScale(options);
  const [fitted, level] = [fit.fitted({ predCred }), fit.smoothedLevel({ predCred })];
  const observed = observations(fitted, scale);
  const layers = [
    bandLayer(fitted, scale, BLUE, `${intervalLabel(predCred)} of the counts`, 0.16),
    bandLayer(level, scale, GREEN, `${intervalLabel(predCred)} of the level`, 0.3),
    centreLayer(level, (row) => row.level, scale, GREEN, 'level'),
    observed,
  ];
  return chartOf(
    'The counts and their smoothed level',
    [
      {
        x: scale.axis,
        y: { label: 'count', whole: true, domain: framedRange(valuesOf(observed), endsOf(fitted)) },
        layers,
      },
    ],
    options,
  );
}
