import { type OneStep, RECORD_LENGTH } from '@undula/forecast-core/internal';
import { Random } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { drawTruncatedNormal } from '@undula/linalg-core/internal/random';
import { Measurement } from '../model/measurement.js';
import type { ModelSpec } from '../model/spec.js';
import { resample } from '../particles/cloud.js';
import type { Particle } from '../particles/particle.js';
import { SeriesParticle } from '../particles/series-particle.js';
import { CountMixture } from './count-mixture.js';

/** So many of the posterior's draws give the variances and effects. */
const DRAWS = 24;

/** The level is learned from this many counts before the record, and has forgotten any earlier ones. */
const RUN_IN = 200;

/** Before so many counts, the level is too little known for a count to be judged. */
const SETTLED = 4;

/**
 * The latest counts of one series, each beside its prediction from the counts before it. The
 * variances and effects are those of the whole fit. Each draw fills in latent values of its own.
 */
export function listOneSteps(
  spec: ModelSpec,
  posterior: { particles: readonly Particle[]; weights: Float64Array },
  series: number,
): OneStep[] {
  const { y, a0, R0, type } = spec;
  const [measurement, random] = [new Measurement(spec), new Random(1)];
  const first = [a0, 0, R0, 0, type === 'trend' ? R0 : 0];
  const particles = resample(posterior.weights, DRAWS).map((i) => {
    const { variances, effects } = posterior.particles[i].marginal(series);
    return new SeriesParticle(variances, effects, first);
  });
  const weights = new Float64Array(DRAWS).fill(1 / DRAWS);
  const times = range(y.length)
    .filter((t) => !Number.isNaN(y[t]))
    .slice(-RUN_IN - RECORD_LENGTH);
  const recorded = times.slice(SETTLED).slice(-RECORD_LENGTH);
  const record: OneStep[] = [];
  for (let time = times[0]; time < y.length; time++) {
    if (!Number.isNaN(y[time])) {
      const occasion = measurement.at(time);
      if (time >= recorded[0]) {
        const means = weights.map((_, i) => particles[i].mean(occasion));
        const sds = weights.map((_, i) => particles[i].sd(occasion));
        const distribution = new CountMixture(occasion.link, weights, means, sds);
        record.push({ time, value: y[time], distribution });
      }
      const [lower, upper] = [y[time], y[time] + 1].map((count) => occasion.link.edge(count));
      for (const particle of particles)
        particle.learn([occasion], (_, mean, sd) =>
          drawTruncatedNormal(random, (lower - mean) / sd, (upper - mean) / sd),
        );
    }
    for (const particle of particles) particle.evolve();
  }
  return record;
}
