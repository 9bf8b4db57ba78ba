import { formatNumber } from '@undula/linalg-core/internal/results';
import type { JointWarpFit, WarpFit } from '@undula/warpdlm';
import type { Chart } from '../chart.js';
import { COLOURS, type Layer } from '../figure.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';
import { listSeries, WARP_FIT } from './list-series.js';

const MOST_POINTS = 500;

/** The draws of each entry of the fit's diagnostics, with the label of their axis. */
function buildTraces(fit: WarpFit | JointWarpFit): { draws: number[]; label: string }[] {
  const own = listSeries(fit).flatMap(({ series: { vPost, wPost, effectPost } }) => [
    ...[[...vPost], ...wPost.transpose().to2DArray()].map((variances) => ({
      draws: variances.map(Math.sqrt),
      label: 'standard deviation',
    })),
    ...Array.from({ length: effectPost.columns }, (_, j) => ({
      draws: effectPost.getColumn(j),
      label: 'effect',
    })),
  ]);
  if (!('names' in fit)) return own;
  return fit.diagnostics.map(
    (_, j) => own.at(j) ?? { draws: fit.parameterPost.getColumn(j), label: 'correlation' },
  );
}

/**
 * Draws each chain's draws of each parameter, with variances shown as standard deviations. Good
 * chains look like even noise.
 *
 * @param fit - The result of `warpDLM` or `jointWarpDLM`.
 * @param options - The chart's title, labels and size.
 *
 * @example
 * ```ts
 * import { discoveries } from 'undula/datasets';
 * import { plotTraces } from 'undula/plot';
 * import { warpDLM } from 'undula/warpdlm';
 *
 * const fit = warpDLM(discoveries.count, { chains: 2, nburn: 500, nsave: 500, seed: 1 });
 * const svg = plotTraces(fit).toSVG();
 * ```
 */
export function plotTraces(fit: WarpFit | JointWarpFit, options: ChartOptions = {}): Chart {
  checkChart('plotTraces', [fit, 'vPost', WARP_FIT], options);
  const traces = buildTraces(fit);
  const length = fit.vPost.length / fit.chains;
  const every = Math.ceil(length / MOST_POINTS);
  const panels = fit.diagnostics.map(({ parameter, rHat, essBulk }, j) => {
    const { draws, label } = traces[j];
    const layers = Array.from({ length: fit.chains }, (_, chain): Layer => {
      const points = Array.from({ length: Math.ceil(length / every) }, (_, i) => ({
        x: i * every,
        y: draws[chain * length + i * every],
      }));
      return {
        kind: 'line',
        points,
        colour: COLOURS[chain % COLOURS.length],
        thin: true,
        opacity: 0.85,
        label: fit.chains > 1 ? `chain ${chain}` : undefined,
      };
    });
    const title = `${parameter}: R-hat ${formatNumber(rHat, 3)}, effective size ${Math.round(essBulk)}`;
    return {
      title,
      x: { label: 'draw' },
      y: { label },
      layers,
    };
  });
  return makeChart('Traces of the sampler', panels, options);
}
