import { checkSteps, predictionRow } from '@undula/forecast-core/internal';
import type { CommonForecast, ForecastDistribution, WithNotices } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkNumber, checkOptions, checkProbability } from '@undula/linalg-core/internal/checks';
import { warning, withNotices } from '@undula/linalg-core/internal/notices';
import { resolveSeed } from '@undula/linalg-core/internal/random';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import type { Forecast } from '../results/forecast.js';
import { addQuantiles } from './add-quantiles.js';
import type { Covariates } from './drivers.js';
import { listFutures, naming } from './future.js';
import { move, type Predicted } from './move.js';
import { mergeNotices, nameSeveral } from './notices.js';
import { reconcile } from './reconcile.js';
import type { HierarchyNode, Structure } from './structure.js';
import { listFits, pickParts, type Tree } from './tree.js';
import { MOST_MOVE, MOST_STRETCH } from './tuning.js';

/** The options of {@link Hierarchy.forecast}. */
export interface HierarchyForecastOptions {
  /** The covariates' future values: one table, or a function of a series' index. Default: the rows that followed the data. */
  readonly covariates?: Covariates;
  /** The probability of the intervals. Default 0.95. */
  readonly predCred?: number;
  /** Changes nothing, since no part of the forecast is drawn at random. */
  readonly seed?: number;
}

/** The forecast of a total or a series. */
export interface NodeForecast
  extends HierarchyNode, Pick<CommonForecast, 'data' | 'distributions'> {}

/** Forecasts whose predictions add up. Their quantiles do not, since the parts' errors partly cancel. */
export interface HierarchyForecast extends WithNotices {
  /** Each total, from the top down, and then each series. */
  readonly nodes: readonly NodeForecast[];
}

function readStep({ data, distributions }: Forecast, step: number, counts: boolean): Predicted {
  const [{ prediction: mean, variance }, own] = [data[step], distributions[step]];
  const [low, high] = [Math.min(own.quantile(0), mean), Math.max(own.quantile(1), mean)];
  return { ...own, mean, variance, low, high, counts };
}

/** The standard deviation, unless far tails make it much more than the quantiles show. */
function measureSpread(one: Predicted): number {
  const width = one.quantile(0.975) - one.quantile(0.025);
  const spread = Math.min(Math.sqrt(one.variance), width > 0 ? width / 2 : Infinity);
  return Number.isFinite(spread) ? spread : 0;
}

/** How far a series' mean may move. */
function findLimits({ mean, low, high }: Predicted) {
  const stretch = (bound: number, factor: number) => bound + factor * (mean - bound);
  const reach = (towards: number, away: number) =>
    Number.isFinite(towards)
      ? stretch(towards, 1 / MOST_STRETCH)
      : Number.isFinite(away)
        ? stretch(away, MOST_STRETCH)
        : towards;
  return { least: reach(low, high), most: reach(high, low) };
}

/** One step's forecasts of all the sources, moved so that they add up. Adds the sums that moved far to `doubted`. */
function reconcileStep(
  alone: readonly (Predicted | null)[],
  { sums }: Structure,
  doubted: Set<number>,
): (Predicted | null)[] {
  const count = alone.length - sums.length;
  const spreads = alone.map((one) => (one ? measureSpread(one) : 0));
  const means = reconcile(
    alone.slice(0, count).map((one, i) => ({
      mean: one?.mean ?? 0,
      spread: spreads[i],
      ...(one ? findLimits(one) : { least: 0, most: 0 }),
    })),
    sums.flatMap((parts, n) => {
      const one = alone[count + n];
      return one ? { parts, mean: one.mean, spread: spreads[count + n] } : [];
    }),
  );
  const series = alone.slice(0, count).map((one, i) => one && move(one, means[i]));
  const totals = sums.map((parts, n) => {
    const [own, added] = [alone[count + n], addQuantiles(pickParts(series, parts))];
    if (!own) return added;
    const allowed = MOST_MOVE * spreads[count + n] + (own.counts ? 1 : 1e-3 * Math.abs(own.mean));
    if (Math.abs(added.mean - own.mean) > allowed) doubted.add(count + n);
    // Either forecast may be the right one, so the square of their difference adds to the variance.
    const widening = Math.hypot(1, (added.mean - own.mean) / (spreads[count + n] || Infinity));
    const bounded = { ...own, low: added.low, high: added.high };
    return move(bounded, added.mean, Math.min(widening, MOST_STRETCH));
  });
  return [...series, ...totals];
}

const publish = (one: Predicted): ForecastDistribution => ({
  quantile: (p) => one.quantile(checkNumber('p', p, { min: 0, max: 1 })),
  cdf: (value) =>
    value === Infinity || value === -Infinity
      ? Number(value > 0)
      : one.cdf(checkNumber('value', value)),
});

export function forecastTree(
  tree: Tree,
  structure: Structure,
  steps: number,
  options: HierarchyForecastOptions,
): HierarchyForecast {
  checkOptions('forecast', options, ['covariates', 'predCred', 'seed']);
  checkSteps(steps);
  resolveSeed(options.seed);
  const predCred = checkProbability('predCred', options.predCred ?? 0.95);
  const futures = listFutures(tree, structure, options.covariates, 0);
  const names = new Map(structure.nodes.map(({ source, name }) => [source, name]));
  const alone = listFits(tree).map(
    (fit, source) =>
      fit && {
        counts: fit.observed[0].counts,
        forecast: naming(names.get(source) ?? '', () =>
          fit.forecast(steps, { covariates: futures[source] }),
        ),
      },
  );
  const doubted = new Set<number>();
  const moved = range(steps).map((step) =>
    reconcileStep(
      alone.map((one) => one && readStep(one.forecast, step, one.counts)),
      structure,
      doubted,
    ),
  );
  const nodes = structure.nodes.map(({ source, ...node }) => {
    const own = moved.flatMap((all) => all[source] ?? []);
    const data = own.map((one, step) =>
      predictionRow(
        one,
        { time: tree.length + step, series: node.name, observation: null },
        predCred,
      ),
    );
    return { ...node, data, distributions: own.map(publish) };
  });
  const notices = mergeNotices(structure, (source) => alone[source]?.forecast.notices ?? []);
  const series = [...names].flatMap(([source, name]) => (doubted.has(source) ? name : []));
  if (series.length > 0)
    notices.push(
      warning(
        'PARTS_DISAGREE',
        `${nameSeveral(series)}: The total's own history points far from the sum of its parts' forecasts, so its interval may be too narrow.`,
        { series },
      ),
    );
  return deepFreeze({ nodes, ...withNotices(notices) });
}
