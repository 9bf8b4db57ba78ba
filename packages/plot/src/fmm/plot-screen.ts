import type { ManySeries, RhythmScreen } from '@undula/fmm';
import { namedSeries, toLogCpm } from '@undula/fmm/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkProbability, invalidArgument, toSeries } from '@undula/linalg-core/internal/checks';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { mean, observed, variance } from '@undula/linalg-core/internal/statistics';
import type { Chart } from '../chart.js';
import { BLUE, ORANGE, type Panel } from '../figure.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';

/** A heat map has at most this many rows. Beyond that, neighbours are averaged. */
const MOST_ROWS = 120;
/** Where no series is rhythmic, this many of the likeliest are drawn. */
const LIKELIEST = 20;
export const RHYTHM_SCREEN = 'the result of screenRhythms';

/** The options of {@link plotScreen}. */
export interface PlotScreenOptions extends ChartOptions {
  /** The series that were screened, as they were given. */
  readonly series: ManySeries;
  /** The time of each sample. Default: the samples are numbered. */
  readonly timePoints?: ArrayLike<number>;
  /** The false discovery rate below which a series is drawn. Default 0.05. */
  readonly q?: number;
}

/** The indices of the discoveries. */
export function listDiscoveries({ rows }: RhythmScreen, q: number): number[] {
  return range(rows.length).filter((i) => (rows[i].qValue ?? 1) < q);
}

const meanOf = (values: readonly number[]) => mean(values.filter((value) => !Number.isNaN(value)));

/** A series' mean at each distinct time, in standard deviations from its own mean. */
function standardized(values: Float64Array, samplesAt: readonly number[][]): number[] {
  const present = observed(values);
  const [centre, spread] = [mean(present), Math.sqrt(variance(present))];
  return samplesAt.map((samples) => (meanOf(samples.map((j) => values[j])) - centre) / spread);
}

/**
 * Draws a heat map of a screen's rhythmic series, with a row for each in the order of their peaks.
 * Orange is above a series' own mean, and blue is below it. Counts are normalized as in the screen.
 *
 * @param screen - The result of `screenRhythms`.
 * @param options - The series that were screened, their times, and how the chart looks.
 *
 * @example
 * ```ts
 * import { screenRhythms } from 'undula/fmm';
 * import { plotScreen } from 'undula/plot';
 *
 * const timePoints = Array.from({ length: 24 }, (_, i) => 2 * i);
 * const series = [0, 6, 12].map((peak) => timePoints.map((t) => Math.cos((t - peak) / 3.82)));
 * const screen = screenRhythms(series, { timePoints, period: 24, seed: 1 });
 * const svg = plotScreen(screen, { series, timePoints }).toSVG();
 * ```
 */
export function plotScreen(screen: RhythmScreen, options: PlotScreenOptions): Chart {
  checkChart('plotScreen', [screen, 'rows', RHYTHM_SCREEN], options, ['series', 'timePoints', 'q']);
  const { rows, librarySizes } = screen;
  const q = checkProbability('q', options.q ?? 0.05);
  const all = namedSeries('series', options.series).map(([, each]) => each);
  if (all.length !== rows.length)
    throw invalidArgument('series', `the ${rows.length} series that were screened`, options.series);
  const found = listDiscoveries(screen, q);
  const likeliest = range(rows.length)
    .filter((i) => rows[i].pValue !== null)
    .sort((a, b) => Number(rows[a].pValue) - Number(rows[b].pValue))
    .slice(0, LIKELIEST);
  const drawn = (found.length > 0 ? found : likeliest).sort(
    (a, b) => Number(rows[a].peak) - Number(rows[b].peak),
  );
  const values = drawn
    .map((i) => toSeries('series', all[i]))
    .map((given) => (librarySizes ? toLogCpm(given, librarySizes) : given));
  const samples = values.at(0)?.length ?? 0;
  const given = toSeries('timePoints', options.timePoints ?? range(samples), { complete: true });
  if (values.length > 0 && given.length !== samples)
    throw invalidArgument(
      'timePoints',
      `${samples} times, one for each sample`,
      options.timePoints,
    );
  const times = [...new Set(given)].sort((a, b) => a - b);
  const samplesAt = times.map((time) => range(samples).filter((j) => given[j] === time));
  const profiles = values.map((each) => standardized(each, samplesAt));

  const size = Math.ceil(drawn.length / MOST_ROWS) || 1;
  const width = Math.min(...times.slice(1).map((time, j) => time - times[j]));
  const points = range(Math.ceil(drawn.length / size)).flatMap((row) => {
    const members = range(drawn.length).slice(row * size, (row + 1) * size);
    const others = members.length > 1 ? ` and ${members.length - 1} more` : '';
    const { name, peak } = rows[drawn[members[0]]];
    const text = `${name}${others}, peak at ${formatNumber(Number(peak), 3)}`;
    return times.map((x, j) => ({
      x,
      y: row * size + (size + 1) / 2,
      value: meanOf(members.map((k) => profiles[k][j])),
      text,
    }));
  });
  const title =
    found.length > 0
      ? `${found.length} rhythmic series (q < ${q}), by time of peak`
      : `No series is rhythmic: the ${drawn.length} likeliest`;
  const panel: Panel = {
    x: { label: options.timePoints ? 'time' : 'sample' },
    y: { label: 'series, earliest peak first', whole: true, reversed: true },
    layers: [
      { kind: 'cells', points, colour: ORANGE, label: 'above its mean', cell: [width, size] },
      { kind: 'cells', points: [{ x: NaN, y: NaN }], colour: BLUE, label: 'below its mean' },
    ],
  };
  return makeChart(title, [panel], { height: 420, ...options });
}
