import type { MultichannelFit } from '@undula/fmm';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import type { Chart } from '../chart.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';
import { fitPanel } from './fit-panel.js';

/**
 * Draws each channel's data with its fitted curve, side by side.
 *
 * @param fit - The result of `fitMultichannelFMM`.
 * @param options - The chart's title, labels and size.
 *
 * @example
 * ```ts
 * import { seatbelts } from 'undula/datasets';
 * import { fitMultichannelFMM } from 'undula/fmm';
 * import { plotChannels } from 'undula/plot';
 *
 * const { front, rear } = seatbelts;
 * const svg = plotChannels(fitMultichannelFMM({ front, rear }, { period: 12 })).toSVG();
 * ```
 */
export function plotChannels(fit: MultichannelFit, options: ChartOptions = {}): Chart {
  checkChart('plotChannels', [fit, 'channels', 'the result of fitMultichannelFMM'], options);
  const panels = fit.channels.map((channel, c) => ({
    ...fitPanel(channel),
    title: `${fit.channelNames[c]}, R² = ${formatNumber(fit.R2[c], 3)}${Object.keys(channel.coefficients).length > 0 ? ', adjusted' : ''}`,
  }));
  return makeChart(
    `${counted(panels.length, 'channel')} with ${counted(fit.alpha.length, 'shared wave')}`,
    panels,
    options,
  );
}
