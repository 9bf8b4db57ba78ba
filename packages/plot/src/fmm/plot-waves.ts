import type { FMMFit } from '@undula/fmm';
import { sortedQuantile } from '@undula/linalg-core/internal/statistics';
import type { Chart } from '../chart.js';
import { COLOURS, type Layer, pointsOf } from '../figure.js';
import { layerValues } from '../layers/predictions.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';
import { framedRange } from '../scales/framed-range.js';
import { curveTimes, cycleAxis, FMM_FIT } from './fit-panel.js';

/**
 * Draws each wave on its own, centred on its median, with its peak marked.
 *
 * @param fit - The result of `fitFMM`.
 * @param options - The chart's title, labels and size.
 *
 * @example
 * ```ts
 * import { heartbeat } from 'undula/datasets';
 * import { fitFMM } from 'undula/fmm';
 * import { plotWaves } from 'undula/plot';
 *
 * const svg = plotWaves(fitFMM(heartbeat.millivolts, { nback: 3 }), { yLabel: 'mV' }).toSVG();
 * ```
 */
export function plotWaves(fit: FMMFit, options: ChartOptions = {}): Chart {
  checkChart('plotWaves', [fit, 'summarizedData', FMM_FIT], options);
  const times = curveTimes(fit);
  const { tpeakU } = fit.peaks();
  const layers = fit.waves(times).flatMap((values, j): Layer[] => {
    const baseline = sortedQuantile(values.toSorted(), 0.5);
    const colour = COLOURS[j % COLOURS.length];
    return [
      {
        kind: 'line',
        points: pointsOf(
          times,
          values.map((value) => value - baseline),
        ),
        colour,
        label: `wave ${j}`,
        dashed: j >= COLOURS.length,
      },
      {
        kind: 'marks',
        points: [{ x: tpeakU[j], y: fit.A[j] - baseline, text: String(j) }],
        colour,
      },
    ];
  });
  return makeChart(
    'The separate waves and their peaks',
    [
      {
        x: cycleAxis(fit),
        y: { label: 'signal', domain: framedRange(layers.flatMap(layerValues)) },
        layers,
      },
    ],
    options,
  );
}
