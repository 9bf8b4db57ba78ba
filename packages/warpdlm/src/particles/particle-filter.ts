import { Random } from '@undula/linalg-core';
import { concatenate } from '@undula/linalg-core/internal/arrays';
import { failure } from '@undula/linalg-core/internal/checks';
import { dot } from '@undula/linalg-core/internal/kernels';
import { atTime, phrase } from '@undula/linalg-core/internal/notices';
import { deriveSeed, drawTruncatedNormal } from '@undula/linalg-core/internal/random';
import { extent, sum } from '@undula/linalg-core/internal/statistics';
import { Measurement, type Occasion } from '../model/measurement.js';
import type { ModelSpec } from '../model/spec.js';
import type { Draws } from '../sampler/run-chain.js';
import { type Cloud, buildParticles, resample } from './cloud.js';
import { logMass } from './log-mass.js';
import type { Particle, Reveal } from './particle.js';

/** How many equally weighted draws these weights are worth. */
function effectiveCount(weights: Float64Array): number {
  return 1 / dot(weights, 0, weights, 0, weights.length);
}

/** How many of the chains' draws still carry the posterior of the variances and effects. */
export function effectiveDraws({ ancestors, weights }: Cloud): number {
  const byDraw = new Float64Array(weights.length);
  for (const [i, draw] of ancestors.entries()) byDraw[draw] += weights[i];
  return effectiveCount(byDraw);
}

/** What the filter found at one time. */
export interface Step {
  /** Of all the time's counts together, or null if all are missing. */
  readonly logScore: number | null;
  /** For each series, draws of its level and of a latent replicate. */
  readonly series: readonly { levels: number[]; replicates: number[] }[];
}

/**
 * Carries the posterior over new counts. Each particle is weighted by its exact probability of a
 * count, and then draws the latent value within the count's interval, so none is wasted on a miss.
 */
export class ParticleFilter {
  particles: readonly Particle[];
  weights: Float64Array;
  private ancestors: Float64Array;
  private readonly measurements: readonly Measurement[];

  constructor(
    private readonly specs: readonly ModelSpec[],
    private readonly seed: number,
    draws: Draws,
    cloud: Cloud,
  ) {
    this.particles = buildParticles(specs.length, draws, cloud);
    this.ancestors = cloud.ancestors;
    this.weights = cloud.weights;
    this.measurements = specs.map((spec) => new Measurement(spec));
  }

  get cloud(): Cloud {
    return {
      ancestors: this.ancestors,
      weights: this.weights,
      beliefs: concatenate(this.particles.map(({ belief }) => belief)),
    };
  }

  /** Filters time t, and draws its levels and replicates `paths` times. */
  step(t: number, paths: number): Step {
    // One stream a time, so that it makes no difference how the counts are split between updates.
    const random = new Random(deriveSeed(this.seed, `update ${t}`));
    const occasions = this.measurements.map((measurement) => measurement.at(t));
    if (effectiveCount(this.weights) < this.weights.length / 2) this.renew(random);
    for (const particle of this.particles) particle.evolve();
    const isMissing = this.specs.every(({ y }) => Number.isNaN(y[t]));
    const logScore = isMissing ? null : this.observe(t, occasions, random);

    const chosen = resample(this.weights, paths, random.uniform());
    const series = occasions.map((occasion, j) => {
      const picks = chosen.map((i) => this.particles[i].marginal(j));
      const errors = picks.map(({ variance }) => Math.sqrt(variance) * random.normal());
      return {
        levels: picks.map(({ level }, i) => level + errors[i]),
        replicates: picks.map(
          (pick, i) =>
            pick.mean(occasion) +
            errors[i] +
            Math.sqrt(occasion.noise * pick.variances[0]) * random.normal(),
        ),
      };
    });
    return { logScore, series };
  }

  private observe(t: number, occasions: readonly Occasion[], random: Random): number {
    const counts = this.specs.map(({ y }) => y[t]);
    const edges = counts.map((count, j) =>
      Number.isNaN(count) ? null : [count, count + 1].map((end) => occasions[j].link.edge(end)),
    );
    let logWeight = 0;
    const reveal: Reveal = (j, mean, sd) => {
      const ends = edges[j];
      if (!ends) return NaN;
      const [lower, upper] = [(ends[0] - mean) / sd, (ends[1] - mean) / sd];
      logWeight += logMass(lower, upper);
      return drawTruncatedNormal(random, lower, upper);
    };
    const logWeights = this.weights.map((weight, i) => {
      logWeight = Math.log(weight);
      this.particles[i].learn(occasions, reveal);
      return logWeight;
    });
    const [, largest] = extent(logWeights);
    const weights = logWeights.map((each) => Math.exp(each - largest));
    const total = sum(weights);
    if (!(total > 0))
      throw failure(
        'NUMERICAL_FAILURE',
        phrase`The count ${counts.filter(Number.isFinite).join(' or ')} at ${atTime(t)} is too far from anything that the fit expects. Fit the whole series again.`,
      );
    this.weights = weights.map((weight) => weight / total);
    return largest + Math.log(total);
  }

  private renew(random: Random): void {
    const { particles, ancestors, weights } = this;
    const picks = resample(weights, weights.length, random.uniform());
    this.particles = picks.map((i) => particles[i].copy());
    this.ancestors = Float64Array.from(picks, (i) => ancestors[i]);
    this.weights = weights.map(() => 1 / weights.length);
  }
}
