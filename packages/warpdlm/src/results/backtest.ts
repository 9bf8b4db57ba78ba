import { backtest as scoreOrigins } from '@undula/forecast-core/internal';
import type { Backtest, BacktestOptions, Notice, WithNotices } from '@undula/linalg-core';
import { withNotices } from '@undula/linalg-core/internal/notices';
import type { AnyWarpOptions } from '../inputs/options.js';
import { makePlan } from '../inputs/plan.js';
import { PRIOR_KEYS } from '../inputs/priors.js';
import { givenCounts, launchTime, type ModelSpec } from '../model/spec.js';
import { initialCloud } from '../particles/cloud.js';
import { ParticleFilter } from '../particles/particle-filter.js';
import { runPlan } from './assemble.js';
import { predict } from './forecast.js';
import { type FitRecord, observedSeries } from './record.js';
import { thinningNotices } from './update.js';

/** How a warped model would have forecast its own counts. Its notices are those of the fit at the first origin, and of its updates. */
export interface WarpBacktest extends Backtest, WithNotices {}

/** The options that give this model for its first `seen` counts, with the later times as its future. */
function optionsUpTo(spec: ModelSpec, seen: number): AnyWarpOptions {
  const { type, seasons: season, clockChanges, exposure } = spec;
  const table = (from: number, to?: number) =>
    spec.covariates.length > 0
      ? Object.fromEntries(
          spec.covariates.map(({ name, values }) => [name, values.subarray(from, to)]),
        )
      : undefined;
  return {
    ...spec.asked,
    type,
    yMax: spec.warp.yMax,
    season,
    clockChanges,
    covariates: table(0, seen),
    futureCovariates: table(seen),
    exposure: exposure?.values.subarray(0, seen),
    futureExposure: exposure?.values.subarray(seen),
    prior: Object.fromEntries(spec.priors.map((prior, i) => [PRIOR_KEYS[i], prior ?? undefined])),
  };
}

/** A fit whose chains and transformation have seen no more than `seen` counts: this one, if it began so. */
function fitUpTo(record: FitRecord, seen: number): FitRecord {
  const { specs, run, draws } = record;
  if (record.sampledLength <= seen) return { ...record, cloud: initialCloud(draws, run) };
  const series = specs.map((spec) => ({
    name: spec.name,
    counts: givenCounts(spec).subarray(0, seen),
    options: optionsUpTo(spec, seen),
  }));
  const first = runPlan(makePlan(series, { ...run, nAhead: 0, postPred: false }));
  return {
    ...first,
    specs: first.specs.map((spec, j) => ({
      ...spec,
      y: givenCounts(specs[j]).fill(NaN, 0, launchTime(spec)),
    })),
  };
}

/** The posterior at the first origin, which the particle filter then carries from origin to origin. */
class RollingFit {
  private readonly filter: ParticleFilter;
  private seen: number;

  constructor(private readonly first: FitRecord) {
    this.filter = new ParticleFilter(first.specs, first.run.seed, first.draws, first.cloud);
    this.seen = first.sampledLength;
  }

  get notices(): Notice[] {
    return [
      ...this.first.notices,
      ...thinningNotices(this.filter.cloud, 'Start the backtest later.'),
    ];
  }

  forecast(seen: number, horizons: readonly number[], predCred: number) {
    while (this.seen < seen) this.filter.step(this.seen++, 0);
    return predict(this.first.specs, this.filter, seen, horizons, predCred);
  }
}

export function backtest(record: FitRecord, options: BacktestOptions): WarpBacktest {
  const { specs } = record;
  let rolling: RollingFit | undefined;
  const scored = scoreOrigins(
    {
      series: observedSeries(record),
      period: Math.round(specs[0].seasons.at(0)?.period ?? 1),
      forecast: (seen, ...rest) =>
        (rolling ??= new RollingFit(fitUpTo(record, seen))).forecast(seen, ...rest),
    },
    options,
  );
  return Object.freeze({ ...scored, ...withNotices(rolling?.notices ?? []) });
}
