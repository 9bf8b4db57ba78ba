import { checkPathCount, checkSteps, collectPaths } from '@undula/forecast-core/internal';
import { type ForecastPaths, type PathSettings, Random, type Series } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkOptions } from '@undula/linalg-core/internal/checks';
import { deriveSeed } from '@undula/linalg-core/internal/random';
import type { BySeries } from '../inputs/by-series.js';
import { withFuture } from '../inputs/future.js';
import { MOST_NUMBERS } from '../inputs/options.js';
import { Measurement } from '../model/measurement.js';
import { knownAhead } from '../model/spec.js';
import { buildParticles, resample } from '../particles/cloud.js';
import { forecast, type ForecastOptions } from './forecast.js';
import { extractSeries } from './marginal.js';
import type { FitRecord } from './record.js';

/** The options of {@link WarpFit.forecastPaths}. */
export interface PathOptions<Exposure = Series>
  extends Omit<ForecastOptions<Exposure>, 'predCred'>, PathSettings {}

/** Future counts: for each equally weighted draw, step after step, a count of each series. */
export interface Paths {
  readonly counts: Float64Array;
  readonly steps: number;
}

function drawPaths(
  { specs, draws, cloud }: FitRecord,
  steps: number,
  rows: number,
  random: Random,
): Paths {
  const k = specs.length;
  const measurements = specs.map((spec) => new Measurement(spec));
  const future = range(steps, specs[0].y.length).map((t) =>
    measurements.map((measurement) => measurement.at(t)),
  );
  const particles = buildParticles(k, draws, cloud);
  const counts = new Float64Array(rows * steps * k);
  let at = 0;
  for (const i of resample(cloud.weights, rows)) {
    const path = particles[i].copy();
    for (const occasions of future) {
      path.evolve();
      path.learn(occasions, (j, mean, sd) => {
        const score = random.normal();
        counts[at++] = occasions[j].link.countOf(mean + sd * score);
        return score;
      });
    }
  }
  return { counts, steps };
}

/** The paths of `fcPost`: one for each posterior draw. */
export function posteriorPaths(record: FitRecord): Paths {
  const { specs, run, cloud } = record;
  const rows = cloud.weights.length;
  const steps = Math.min(
    run.nAhead ?? Math.floor(MOST_NUMBERS / (rows * specs.length)),
    knownAhead(specs),
  );
  return drawPaths(
    record,
    steps,
    rows,
    new Random(deriveSeed(run.seed, `forecast ${specs[0].y.length}`)),
  );
}

export function forecastPaths(
  record: FitRecord,
  steps: number,
  options: PathOptions<BySeries<Series>>,
): ForecastPaths {
  checkOptions('forecastPaths', options, ['nsim', 'seed', 'covariates', 'exposure']);
  const { nsim, seed, ...future } = options;
  const k = record.specs.length;
  const rows = checkPathCount(nsim, k * checkSteps(steps));
  const { notices } = forecast(record, steps, future);
  const random = new Random(seed);
  const specs = withFuture(record.specs, future, steps);
  const { counts } = drawPaths({ ...record, specs }, steps, rows, random);
  return collectPaths(
    specs.map(({ name }, j) => ({ name, draws: extractSeries(counts, 1, j, k) })),
    { steps, seed: random.seed, notices },
  );
}
