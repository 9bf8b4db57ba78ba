import type { GroupPoint, ManyComparisons } from '@undula/fmm';
import { range } from '@undula/linalg-core/internal/arrays';
import { extent } from '@undula/linalg-core/internal/statistics';
import type { Chart } from '../chart.js';
import { BLUE, COLOURS, GREEN, INK, type Layer, type Panel, pointsOf, RED } from '../figure.js';
import { type ChartOptions, checkChart, makeChart } from '../options.js';

/** The kinds in the order of drawing. */
const KINDS = [
  ['same', COLOURS[6]],
  ['change', BLUE],
  ['gain', GREEN],
  ['loss', RED],
] as const;

/**
 * Draws each rhythmic series' amplitude and peak time in a group against those in the reference
 * group, coloured by its kind. A series whose rhythm is the same lies near the diagonal.
 *
 * @param comparison - The result of `compareManyRhythms`.
 * @param options - How the chart looks.
 *
 * @example
 * ```ts
 * import { compareManyRhythms } from 'undula/fmm';
 * import { plotComparison } from 'undula/plot';
 *
 * const per1 = [5.1, 7.4, 7.7, 5.2, 2.3, 2.5, 3.4, 5.1, 6.8, 6.6, 4.9, 3.2];
 * const timePoints = per1.map((_, i) => 4 * (i % 6));
 * const groups = per1.map((_, i) => (i < 6 ? 'WT' : 'KO'));
 * const svg = plotComparison(compareManyRhythms({ per1 }, { timePoints, period: 24, groups })).toSVG();
 * ```
 */
export function plotComparison(comparison: ManyComparisons, options: ChartOptions = {}): Chart {
  checkChart('plotComparison', [comparison, 'period', 'the result of compareManyRhythms'], options);
  const { rows, period = 1, librarySizes } = comparison;
  const labels = rows.find(({ groups }) => groups.length > 0)?.groups.map(({ group }) => group);
  const [reference = 'the reference', ...others] = labels ?? [];
  const rhythmic = rows.filter(({ kind }) => kind);
  const panel = (
    g: number,
    term: string,
    read: (group: GroupPoint) => number | null,
    end: number,
  ): Panel => {
    const dots = KINDS.map(([kind, colour]): Layer => {
      const points = rhythmic.flatMap((row) => {
        const [x, y] = [read(row.groups[0]), read(row.groups[g + 1])];
        return row.kind !== kind || x === null || y === null ? [] : { x, y, text: row.name };
      });
      return { kind: 'dots', points, colour, label: kind, opacity: kind === 'same' ? 0.3 : 1 };
    });
    const ends = [0, end] as const;
    return {
      x: { label: `${term} in ${reference}`, domain: ends },
      y: { label: `${term} in ${others.at(g) ?? 'another group'}`, domain: ends },
      layers: [
        { kind: 'line', points: pointsOf(ends, ends), colour: INK, dashed: true, thin: true },
        ...dots.filter(({ points }) => points.length > 0),
      ],
    };
  };
  const amplitudes = rhythmic.flatMap(({ groups }) => groups.map(({ amplitude }) => amplitude));
  const largest = rhythmic.length > 0 ? 1.05 * extent(amplitudes)[1] : 1;
  const panels = range(others.length || 1).flatMap((g) => [
    panel(
      g,
      librarySizes ? 'amplitude (log2)' : 'amplitude',
      ({ amplitude }) => amplitude,
      largest,
    ),
    panel(g, 'time of the peak', ({ acrophase }) => acrophase, period),
  ]);
  const differing = rhythmic.filter(({ kind }) => kind !== 'same').length;
  const title =
    rhythmic.length > 0
      ? `${differing} of ${rhythmic.length} rhythmic series differ (q < 0.05)`
      : 'No series is rhythmic';
  return makeChart(title, panels, { height: 300, ...options });
}
