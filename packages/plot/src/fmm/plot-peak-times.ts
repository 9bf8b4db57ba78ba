import type { RhythmScreen } from '@undula/fmm';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkProbability } from '@undula/linalg-core/internal/checks';
import { extent } from '@undula/linalg-core/internal/statistics';
import type { Chart } from '../chart.js';
import { BLUE, type Layer } from '../figure.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';
import { listDiscoveries, type PlotScreenOptions, RHYTHM_SCREEN } from './plot-screen.js';

/** The number of bars over a cycle. */
const BINS = 12;

/**
 * Draws how many of a screen's rhythmic series peak at each time of the cycle.
 *
 * @param screen - The result of `screenRhythms`.
 * @param options - `q` is the false discovery rate below which a series counts. Default 0.05.
 *
 * @example
 * ```ts
 * import { screenRhythms } from 'undula/fmm';
 * import { plotPeakTimes } from 'undula/plot';
 *
 * const timePoints = Array.from({ length: 24 }, (_, i) => 2 * i);
 * const series = [1, 7, 13].map((peak) => timePoints.map((t) => Math.cos((t - peak) / 3.82)));
 * const svg = plotPeakTimes(screenRhythms(series, { timePoints, period: 24, seed: 1 })).toSVG();
 * ```
 */
export function plotPeakTimes(
  screen: RhythmScreen,
  options: ChartOptions & Pick<PlotScreenOptions, 'q'> = {},
): Chart {
  checkChart('plotPeakTimes', [screen, 'rows', RHYTHM_SCREEN], options, ['q']);
  const found = listDiscoveries(screen, checkProbability('q', options.q ?? 0.05)).map(
    (i) => screen.rows[i],
  );
  const [, longest] = extent(found.map(({ period }) => Number(period)));
  const step = found.length > 0 ? longest / BINS : 1;
  const bins = found.map(({ peak }) => Math.floor(Number(peak) / step));
  // The cycle begins at the first time, which need not be 0.
  const [first, last] = extent([
    ...bins,
    ...(bins.every((bin) => bin >= 0 && bin < BINS) ? [0, BINS - 1] : []),
  ]);
  const points = range(last - first + 1, first).map((bin) => ({
    x: bin * step,
    to: (bin + 1) * step,
    y: bins.filter((own) => own === bin).length,
  }));
  const layers: Layer[] = [{ kind: 'bars', points, colour: BLUE, opacity: 0.7 }];
  return makeChart(
    'When the rhythmic series peak',
    [{ x: { label: 'time of the peak' }, y: { label: 'series', whole: true }, layers }],
    { height: 220, ...options },
  );
}
