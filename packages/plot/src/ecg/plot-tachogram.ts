import type { Variability } from '@undula/ecg';
import type { Chart } from '../chart.js';
import { BLUE, GREEN, ORANGE, type Panel, RED } from '../figure.js';
import { type ChartOptions, checkChart, makeChart } from '../options.js';
import { thinned } from './thinned.js';

/**
 * Draws the intervals between normal beats over time, and as dots those that were left out. With
 * more than two windows, a second panel has the SDNN and RMSSD of each.
 *
 * @param result - The variability of a recording, or of a list of intervals.
 * @param options - The title, labels and size.
 *
 * @example
 * ```ts
 * import { ecg } from 'undula/datasets';
 * import { delineateECG } from 'undula/ecg';
 * import { plotTachogram } from 'undula/plot';
 *
 * const result = delineateECG(ecg.millivolts, { sampleRate: 360 });
 * console.log(plotTachogram(result.variability()).toSVG());
 * ```
 */
export function plotTachogram(result: Variability, options: ChartOptions = {}): Chart {
  checkChart('plotTachogram', [result, 'tachogram', 'the result of variability'], options);
  const { tachogram, windows } = result;
  const { times, RR, NN } = tachogram;
  const duration = times.at(-1) ?? 1;
  const [label, unit] =
    duration > 7200 ? ['hours', 3600] : duration > 600 ? ['minutes', 60] : ['seconds', 1];
  const axes = {
    x: { label, domain: [0, duration / unit] as const },
    y: { label: 'milliseconds' },
  };
  const trace = (seconds: (k: number) => number) =>
    thinned(
      0,
      times.length,
      (k) => times[k] / unit,
      (k) => 1000 * seconds(k),
    );
  const normal = trace((k) => NN[k]);
  // A line would not show an interval whose neighbours are both left out.
  const lone = normal.filter(({ y }, k) => y && !normal[k - 1]?.y && !normal[k + 1]?.y);
  const others = trace((k) => (Number.isNaN(NN[k]) ? RR[k] : NaN)).filter(({ y }) => y);
  const panels: Panel[] = [
    {
      ...axes,
      layers: [
        { kind: 'line', points: normal, colour: BLUE, thin: true, label: 'normal to normal' },
        { kind: 'dots', points: lone, colour: BLUE },
        { kind: 'dots', points: others, colour: RED, label: 'left out' },
      ],
    },
  ];
  if (windows.length > 2)
    panels.push({
      ...axes,
      title: 'By window',
      layers: (['SDNN', 'RMSSD'] as const).map((name, j) => ({
        kind: 'line',
        points: windows.map((one) => ({
          x: (one.from + one.to) / 2 / unit,
          y: 1000 * (one[name] ?? NaN),
        })),
        colour: [GREEN, ORANGE][j],
        label: name,
      })),
    });
  return makeChart('The tachogram', panels, options);
}
