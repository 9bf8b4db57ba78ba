import type { Scores, SearchResult } from '@undula/kdglm';
import { checkChoice } from '@undula/linalg-core/internal/checks';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { sortedQuantile } from '@undula/linalg-core/internal/statistics';
import type { Chart } from '../chart.js';
import { BLUE, INK, type Panel, RED } from '../figure.js';
import { makeChart, type ChartOptions, checkChart } from '../options.js';
import { framedRange } from '../scales/framed-range.js';

/** The options of {@link plotSearch}. */
export interface PlotSearchOptions extends ChartOptions {
  /** The score to draw. Default `logLike`. */
  readonly metric?: keyof Scores;
}

const METRICS = { logLike: 'log likelihood', mase: 'MASE', intervalScore: 'interval score' };

/**
 * Draws a panel for each label of a search, with the score of every grid point against that label's
 * value. A line joins the best score at each value.
 *
 * @param search - The result of `searchModel`.
 * @param options - Which score to draw, and how the chart looks.
 *
 * @example
 * ```ts
 * import { discoveries } from 'undula/datasets';
 * import { searchModel } from 'undula/kdglm';
 * import { plotSearch } from 'undula/plot';
 *
 * const source = { family: 'poisson', data: discoveries };
 * const grid = { level: [0.8, 0.9, 0.95, 1] };
 * const svg = plotSearch(searchModel('count ~ pol(D = "level")', source, { grid })).toSVG();
 * ```
 */
export function plotSearch(
  search: Pick<SearchResult, 'searchData'>,
  options: PlotSearchOptions = {},
): Chart {
  checkChart('plotSearch', [search, 'searchData', 'the result of searchModel'], options, [
    'metric',
  ]);
  const metric = checkChoice('metric', options.metric ?? 'logLike', [
    'logLike',
    'mase',
    'intervalScore',
  ]);
  const sign = metric === 'logLike' ? -1 : 1;
  const rows = search.searchData
    .filter((row) => Number.isFinite(row[metric]))
    .sort((a, b) => sign * (a[metric] - b[metric]));
  const scores = rows.map((row) => row[metric]);
  // A few hopeless points must not flatten the contest among the good ones.
  const domain = framedRange(
    rows.length > 0 ? [scores[0], sortedQuantile(scores, 0.5)] : [],
    scores,
    2,
  );
  const panels = Object.keys(search.searchData[0])
    .filter((key) => !Object.hasOwn(METRICS, key))
    .map((label): Panel => {
      const points = rows.map((row) => ({ x: Number(row[label]), y: row[metric] }));
      const profile = [
        ...new Map(points.toReversed().map((point) => [point.x, point])).values(),
      ].sort((a, b) => a.x - b.x);
      return {
        x: { label },
        y: { label: METRICS[metric], domain },
        layers: [
          { kind: 'line', points: profile, colour: BLUE, label: 'best at each value' },
          {
            kind: 'dots',
            points: points.filter(({ y }) => y >= domain[0] && y <= domain[1]),
            colour: INK,
            opacity: 0.45,
            label: 'grid point',
          },
          {
            kind: 'marks',
            points: points
              .slice(0, 1)
              .map((point) => ({ ...point, text: formatNumber(point.x, 3) })),
            colour: RED,
            label: 'best',
          },
        ],
      };
    });
  return makeChart("The search's scores", panels, options);
}
