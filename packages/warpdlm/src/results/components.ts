import { clockTime } from '@undula/calendar/internal';
import {
  around,
  covariateScale,
  inDataUnits,
  lastCycle,
  periodName,
  phaseInCycle,
  criticalValue,
  separateSeasons,
  weightedSum,
} from '@undula/forecast-core/internal';
import type { Components, Estimate, Part } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { mean, sortedQuantile, sum } from '@undula/linalg-core/internal/statistics';
import { BELIEF } from '../kernels/kernel.js';
import { type Regressor, buildRegressors } from '../model/regressors.js';
import { launchTime, type ModelSpec } from '../model/spec.js';
import { chosenDraws } from '../particles/cloud.js';
import { Warp } from '../transformations/warp.js';
import { expectedCount } from './expected-count.js';
import type { FitRecord } from './record.js';

/** A step of a season is taken as closed if its zeros would come about by chance less often than this. */
const RARE = 1e-4;

/** The times that have a count, other than those at a step of a season that is always 0. */
function openTimes({ y, seasons }: ModelSpec, clockAt: (t: number) => number): number[] {
  const counted = range(y.length).filter((t) => !Number.isNaN(y[t]));
  const zeros = counted.filter((t) => y[t] === 0).length / counted.length;
  return seasons.reduce((times, { period }) => {
    if (!Number.isInteger(period) || zeros ** (counted.length / period) > RARE) return times;
    const open = new Set(
      times.filter((t) => y[t] > 0).map((t) => phaseInCycle(clockAt(t), period)),
    );
    return times.filter((t) => open.has(phaseInCycle(clockAt(t), period)));
  }, counted);
}

function estimateOf(draws: Float64Array, predCred: number): Estimate {
  const sorted = draws.toSorted();
  const [estimate, lower, upper] = [0.5, (1 - predCred) / 2, (1 + predCred) / 2].map((p) =>
    sortedQuantile(sorted, p),
  );
  return { estimate, lower, upper };
}

/** The level at each time, with these weights of the effects of each path's own draw. */
function trendOf(
  { specs, run, draws }: FitRecord,
  weights: Float64Array,
  predCred: number,
): Estimate[] {
  const { length } = specs[0].y;
  const paths = draws.levelPaths.length / length;
  const aChain = paths / run.chains;
  const every = Math.ceil(run.nsave / aChain);
  const added = Float64Array.from(range(paths), (p) =>
    weightedSum(weights, draws.effects, Math.floor(p / aChain) * run.nsave + (p % aChain) * every),
  );
  return range(length).map((t) =>
    estimateOf(
      added.map((effect, p) => effect + draws.levelPaths[p * length + t]),
      predCred,
    ),
  );
}

/** The last slope's posterior, by its first two moments. */
function slopeOf({ cloud: { beliefs, weights } }: FitRecord, predCred: number): Estimate {
  const average = (of: (belief: Float64Array) => number) =>
    sum(weights.map((weight, i) => weight * of(beliefs.subarray(i * BELIEF.SIZE))));
  const centre = average((belief) => belief[BELIEF.SLOPE]);
  const variance = average(
    (belief) =>
      (belief[BELIEF.SLOPE] - centre) ** 2 +
      belief[BELIEF.TILT] ** 2 * belief[BELIEF.VARIANCE] +
      belief[BELIEF.REST],
  );
  return around(centre, variance, criticalValue(predCred));
}

/** One series taken apart. Its parts add on the latent scale, and become changes of the mean count. */
export function components(record: FitRecord, predCred: number): Components {
  const {
    specs: [spec],
    draws,
    cloud,
  } = record;
  const { y, exposure, clockChanges = [] } = spec;
  const [launch, last] = [launchTime(spec), y.length - 1];
  const clockAt = (t: number) => clockTime(clockChanges, t);
  // Without its jumps, a regressor's time is the clock's.
  const regressors = buildRegressors({ ...spec, clockChanges: [] });
  const weightsOf = (source: Regressor['source'], weight: (regressor: Regressor) => number) =>
    Float64Array.from(regressors, (each) => (each.source === source ? weight(each) : 0));
  const chosen = chosenDraws(cloud);
  const sizeOf = (weights: Float64Array) =>
    estimateOf(
      chosen.map((draw) => weightedSum(weights, draws.effects, draw)),
      predCred,
    );
  const means = Float64Array.from(regressors, (_, i) =>
    mean(chosen.map((draw) => draws.effects[draw * regressors.length + i])),
  );

  const separate = separateSeasons(
    spec.seasons.map((season) => ({
      period: season.period,
      at: (clock) => weightsOf(season, ({ at }) => at(clock)),
    })),
    regressors.length,
    openTimes(spec, clockAt).map(clockAt),
  );
  const covariates = spec.covariates.map((covariate) => {
    const { reference, change } = covariateScale(covariate.values.subarray(0, y.length));
    const rise = (by: number) => weightsOf(covariate, ({ scale }) => by / scale);
    return { ...covariate, reference, change, rise };
  });
  const inTrend = covariates.reduce((weights, { rise, reference, centre }) => {
    const own = rise(reference - centre);
    return weights.map((weight, i) => weight + own[i]);
  }, separate.mean);
  const trend = trendOf(record, inTrend, predCred);
  const V = estimateOf(
    chosen.map((draw) => draws.variances[draw * spec.priors.length]),
    predCred,
  );
  const along = (weightsAt: (t: number) => Float64Array) =>
    y.map((_, t) => weightedSum(weightsAt(t), means)).slice(launch);

  const back = expectedCount(new Warp(spec.warp), Math.sqrt(V.estimate));

  return inDataUnits({
    series: spec.name,
    available: [spec.name],
    predCred,
    last,
    dropped: 0,
    back,
    // The mean count is never quite 0, but one that ten such series would not show is as good as that.
    proportional: back(trend[last].lower) * y.length > 0.1,
    observation: y
      .map((count, t) => (exposure ? (count * exposure.usual) / exposure.values[t] : count))
      .slice(launch),
    trend: trend.slice(launch),
    level: trend[last],
    slope: spec.type === 'trend' ? slopeOf(record, predCred) : null,
    seasons: separate.seasons.map((season) => ({
      period: season.period,
      cycle: lastCycle(season, last, clockAt(last)).map(({ time, clock }) => ({
        time,
        size: sizeOf(season.at(clock)),
      })),
    })),
    effects: covariates.flatMap(({ name, change, rise }) =>
      change ? [{ cause: { name, ...change }, size: sizeOf(rise(change.per ?? 1)) }] : [],
    ),
    parts: [
      ...separate.seasons.map(({ period, at }): Part => ({
        name: periodName(period),
        kind: 'season',
        values: along((t) => at(clockAt(t))),
      })),
      ...covariates.map(({ name, values, reference, rise }): Part => ({
        name,
        kind: 'effect',
        values: along((t) => rise(values[t] - reference)),
      })),
    ],
    notes: exposure
      ? [`All counts are scaled to an exposure of ${formatNumber(exposure.usual)}.`]
      : [],
  });
}
