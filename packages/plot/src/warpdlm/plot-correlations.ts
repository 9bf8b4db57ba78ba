import { formatNumber } from '@undula/linalg-core/internal/results';
import { extent } from '@undula/linalg-core/internal/statistics';
import type { JointWarpFit } from '@undula/warpdlm';
import type { Chart } from '../chart.js';
import { BLUE, INK, type Panel, pointsOf } from '../figure.js';
import { choose, completeTitle } from '../layers/choose.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';

const BINS = 100;
const MEANINGS = new Map([
  ['V', 'noise'],
  ['W.level', 'changes of level'],
  ['W.slope', 'changes of slope'],
]);

/**
 * Draws the posterior of each correlation between two series, with its median and 95% interval.
 *
 * @param fit - A fit of several series.
 * @param options - The chart's title, labels and size.
 *
 * @example
 * ```ts
 * import { seatbelts } from 'undula/datasets';
 * import { plotCorrelations } from 'undula/plot';
 * import { jointWarpDLM } from 'undula/warpdlm';
 *
 * const { front, rear } = seatbelts;
 * const fit = jointWarpDLM({ front, rear }, { nburn: 200, nsave: 1000, seed: 1 });
 * const svg = plotCorrelations(fit).toSVG();
 * ```
 */
export function plotCorrelations(fit: JointWarpFit, options: ChartOptions = {}): Chart {
  checkChart('plotCorrelations', [fit, 'slopePost', 'the result of jointWarpDLM'], options);
  const correlations = fit.correlations();
  const names = correlations.map(({ parameter }) => parameter);
  const first = fit.diagnostics.length - names.length;
  const panels = choose('correlations', undefined, names).map((_, i): Panel => {
    const { covariance, series, lower, median, upper } = correlations[i];
    const draws = fit.parameterPost.getColumn(first + i);
    const densities = new Float64Array(BINS);
    for (const draw of draws)
      densities[Math.min(BINS - 1, Math.floor((BINS * (draw + 1)) / 2))] += BINS / 2 / draws.length;
    const edge = (bin: number) => (2 * bin) / BINS - 1;
    const points = Array.from(densities, (y, bin) => ({ x: edge(bin), to: edge(bin + 1), y }));
    const [low, centre, high] = [lower, median, upper].map((value) => formatNumber(value, 2));
    return {
      title: `${series.join(' and ')}, ${MEANINGS.get(covariance) ?? covariance}: ${centre} (${low} to ${high})`,
      x: { label: 'correlation', domain: [-1, 1] },
      y: { label: 'density' },
      layers: [
        { kind: 'bars', points, colour: BLUE, opacity: 0.8 },
        {
          kind: 'line',
          points: pointsOf([0, 0], [0, extent(densities)[1]]),
          colour: INK,
          dashed: true,
        },
      ],
    };
  });
  return makeChart(
    completeTitle('Correlations between the series', undefined, names),
    panels,
    options,
  );
}
