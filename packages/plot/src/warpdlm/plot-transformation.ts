import { extent, observed } from '@undula/linalg-core/internal/statistics';
import type { JointWarpFit, WarpFit } from '@undula/warpdlm';
import type { Chart } from '../chart.js';
import { BLUE, INK, type Layer, type Panel, pointsOf } from '../figure.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';
import { listSeries, WARP_FIT } from './list-series.js';

/**
 * Draws the transformation from counts to the latent scale, and marks the counts that were seen.
 *
 * @param fit - The result of `warpDLM` or `jointWarpDLM`.
 * @param options - The chart's title, labels and size.
 *
 * @example
 * ```ts
 * import { discoveries } from 'undula/datasets';
 * import { plotTransformation } from 'undula/plot';
 * import { warpDLM } from 'undula/warpdlm';
 *
 * const fit = warpDLM(discoveries.count, { nburn: 500, nsave: 500, seed: 1 });
 * const svg = plotTransformation(fit).toSVG();
 * ```
 */
export function plotTransformation(fit: WarpFit | JointWarpFit, options: ChartOptions = {}): Chart {
  checkChart('plotTransformation', [fit, 'vPost', WARP_FIT], options);
  const panels = listSeries(fit).map(({ series, title }) => ({
    title: title && `${title}: '${series.transformation}'`,
    ...curveOf(series),
  }));
  const title =
    'names' in fit ? 'The transformations' : `The '${fit.transformation}' transformation`;
  return makeChart(title, panels, options);
}

function curveOf(fit: WarpFit): Panel {
  const seen = [...new Set(observed(fit.y).sort())].filter((count) => count > 0);
  const [low, high] = extent(seen.length > 0 ? seen : [1]);
  const grid = Array.from({ length: 301 }, (_, i) => low + ((high + 1 - low) * i) / 300);
  const layers: Layer[] = [
    { kind: 'line', points: pointsOf(grid, grid.map(fit.g)), colour: BLUE, label: 'g' },
    {
      kind: 'dots',
      points: pointsOf(seen, seen.map(fit.g)),
      colour: INK,
      label: 'lower edge of an observed count',
    },
  ];
  return { x: { label: 'count', whole: true }, y: { label: 'latent value' }, layers };
}
