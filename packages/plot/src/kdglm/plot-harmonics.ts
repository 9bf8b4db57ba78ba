import type { DGLMFit, HarmonicRow } from '@undula/kdglm';
import type { Chart } from '../chart.js';
import type { PlotComponentsOptions } from '../components/plot-components.js';
import { UndulaError } from '@undula/linalg-core';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { BLUE, type Panel } from '../figure.js';
import { choose, completeTitle } from '../layers/choose.js';
import { bandLayer, centreLayer, intervalEnds, intervalLabel } from '../layers/predictions.js';
import { checkChart, makeChart } from '../options.js';
import { framedRange } from '../scales/framed-range.js';
import { timeScale } from '../scales/time-scale.js';
import { DGLM_FIT } from './past-predictions.js';

const GAP = { estimate: NaN, lower: NaN, upper: NaN };

/**
 * Draws the amplitude and the peak time of each harmonic as they drift, with bands. The peak time
 * has a gap wherever the wave is not clear.
 *
 * @param fit - The result of `kdglm` or `fitModel`, with a harmonic season.
 * @param options - Which series to draw, the dates (`times`), and how the chart looks.
 *
 * @example
 * ```ts
 * import { airPassengers } from 'undula/datasets';
 * import { kdglm } from 'undula/kdglm';
 * import { plotHarmonics } from 'undula/plot';
 *
 * const fit = kdglm('passengers ~ pol(2) + har(12)', { family: 'poisson', data: airPassengers });
 * const svg = plotHarmonics(fit, { times: airPassengers.month }).toSVG();
 * ```
 */
export function plotHarmonics(fit: DGLMFit, options: PlotComponentsOptions = {}): Chart {
  checkChart('plotHarmonics', [fit, 'stateNames', DGLM_FIT], options, [
    'series',
    'predCred',
    'times',
  ]);
  const { series, predCred = 0.95, yLabel, ...rest } = options;
  const harmonics = fit.harmonics({ series, predCred });
  if (harmonics.length === 0)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      'plotHarmonics needs a fit with a harmonic season, from har() or harmonicBlock.',
    );
  const scale = timeScale(options, fit.dropped);
  const several = harmonics.some((each) => each.series !== harmonics[0].series);
  const names = harmonics.map(
    (each) =>
      `${several ? `${each.series}: ` : ''}season ${formatNumber(each.period, 6)}, harmonic ${each.harmonic}`,
  );
  const panels = choose('series', undefined, names).flatMap((name, i) => {
    const panel = (key: Exclude<keyof HarmonicRow, 'time'>, label: string): Panel[] => {
      const rows = harmonics[i].data.map((row) => ({ time: row.time, ...(row[key] ?? GAP) }));
      const clear = rows.filter(({ estimate }) => !Number.isNaN(estimate));
      if (clear.length === 0) return [];
      const centres = [
        ...(key === 'amplitude' ? [0] : []),
        ...clear.map(({ estimate }) => estimate),
      ];
      return [
        {
          title: `${name}: ${key}`,
          x: scale.axis,
          y: {
            label,
            domain: framedRange(
              [...centres, ...intervalEnds(clear.slice(-1))],
              intervalEnds(clear),
            ),
          },
          layers: [
            bandLayer(rows, scale, BLUE, intervalLabel(predCred)),
            centreLayer(rows, ({ estimate }) => estimate, scale, BLUE),
          ],
        },
      ];
    };
    const link = harmonics[i].scale;
    return [
      ...panel('amplitude', yLabel ?? (link ? `${link} scale` : 'amplitude')),
      ...panel('peak', 'steps into the cycle'),
    ];
  });
  return makeChart(completeTitle('Amplitudes and peak times', undefined, names), panels, rest);
}
