import type { Actigraphy } from '@undula/fmm';
import { formatMoment } from '@undula/fmm/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { extent, observed } from '@undula/linalg-core/internal/statistics';
import type { Chart } from '../chart.js';
import { BLUE, type Layer, ORANGE, type Panel } from '../figure.js';
import { type ChartOptions, checkChart, makeChart } from '../options.js';

/** The share of its row that the tallest bar fills. */
const FILL = 0.9;
/** Bars are cut at this quantile, so that one burst does not flatten the rest. */
const TALLEST = 0.99;

/**
 * Draws a double-plotted actogram: each row shows a day and then the next, so that a night is never
 * cut in two. A rhythm that is longer than 24 hours slants to the right. Unworn time is shaded.
 *
 * @param actigraphy - The result of `analyzeActigraphy`.
 * @param options - How the chart looks.
 *
 * @example
 * ```ts
 * import { analyzeActigraphy } from 'undula/fmm';
 * import { plotActogram } from 'undula/plot';
 *
 * const counts = Array.from({ length: 7 * 144 }, (_, i) => (i % 144 < 42 ? 5 : 200) + ((i * i) % 31));
 * const svg = plotActogram(analyzeActigraphy(counts, { epoch: 600, start: '00:00' })).toSVG();
 * ```
 */
export function plotActogram(actigraphy: Actigraphy, options: ChartOptions = {}): Chart {
  checkChart('plotActogram', [actigraphy, 'M10', 'the result of analyzeActigraphy'], options);
  const { bins, unworn, date } = actigraphy;
  const [width, perDay] = [bins.minutes / 60, 1440 / bins.minutes];
  const days = Math.ceil(bins.means.length / perDay);
  const sorted = observed(bins.means).toSorted();
  const tallest = sorted[Math.floor(TALLEST * sorted.length)] || extent(sorted)[1];
  const bars = range(days).map((day): Layer => {
    const points = Array.from(bins.means.subarray(day * perDay, (day + 2) * perDay)).flatMap(
      (value, k) => {
        const y = Number.isNaN(value) ? NaN : day + 0.5;
        const to = y - FILL * Math.min(1, value / tallest);
        return [k, k + 1].map((edge) => ({ x: edge * width, y, to }));
      },
    );
    return { kind: 'band', points, colour: BLUE, opacity: 1, label: 'activity' };
  });
  const shades = unworn.flatMap(({ from, to }) =>
    range(days).flatMap((day): Layer[] => {
      const ends = [Math.max(0, from - 24 * day), Math.min(48, to - 24 * day)];
      const points = ends.map((x) => ({ x, y: day + 0.5, to: day + 0.5 - FILL }));
      return ends[0] < ends[1]
        ? [{ kind: 'band', points, colour: ORANGE, opacity: 0.3, label: 'not worn' }]
        : [];
    }),
  );
  const panel: Panel = {
    x: {
      label: 'time of day',
      domain: [0, 48],
      ticks: range(9).map((k) => ({ at: 6 * k, label: formatMoment(6 * k, undefined).slice(-5) })),
    },
    y: {
      label: 'day',
      domain: [-0.5, days - 0.5],
      reversed: true,
      ticks: range(days).map((at) => ({
        at,
        label: date ? formatMoment(24 * at, date).slice(5, 10) : String(at + 1),
      })),
    },
    layers: [...shades, ...bars],
  };
  const height = Math.min(1200, Math.max(260, 70 + 24 * days));
  return makeChart('Actogram, double-plotted', [panel], { height, ...options });
}
