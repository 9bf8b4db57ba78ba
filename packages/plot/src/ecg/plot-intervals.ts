import type { Delineation } from '@undula/ecg';
import type { Chart } from '../chart.js';
import { COLOURS, type Layer } from '../figure.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';
import { DELINEATION } from './leads.js';
import { thinned } from './thinned.js';

/**
 * Draws the intervals along the whole recording: RR for every beat, and PR, QRS and QT for the
 * beats that are not flagged.
 *
 * @param result - A recording's delineation.
 * @param options - The title, labels and size.
 *
 * @example
 * ```ts
 * import { ecg } from 'undula/datasets';
 * import { delineateECG } from 'undula/ecg';
 * import { plotIntervals } from 'undula/plot';
 *
 * console.log(plotIntervals(delineateECG(ecg.millivolts, { sampleRate: 360 })).toSVG());
 * ```
 */
export function plotIntervals(result: Delineation, options: ChartOptions = {}): Chart {
  checkChart('plotIntervals', [result, 'beats', DELINEATION], options);
  const { beats, duration } = result;
  const [label, unit] =
    duration > 7200 ? ['hours', 3600] : duration > 600 ? ['minutes', 60] : ['seconds', 1];
  const layers = (['RR', 'QT', 'PR', 'QRS'] as const).map((name, j): Layer => {
    const value = (k: number) =>
      name === 'RR' || beats[k].flags.length === 0 ? 1000 * (beats[k].intervals[name] ?? NaN) : NaN;
    const points = thinned(0, beats.length, (k) => beats[k].waves.R.peak / unit, value);
    return { kind: 'dots', points, colour: COLOURS[j], label: name };
  });
  const x = { label, domain: [0, duration / unit] as const };
  return makeChart(
    'The intervals, beat by beat',
    [{ x, y: { label: 'milliseconds' }, layers }],
    options,
  );
}
