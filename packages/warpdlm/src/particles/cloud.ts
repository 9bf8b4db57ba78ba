import type { RunSpec } from '../model/spec.js';
import type { Draws } from '../sampler/run-chain.js';
import { JointParticle } from './joint-particle.js';
import type { Particle } from './particle.js';
import { SeriesParticle } from './series-particle.js';

/** The posterior at the last count, as weighted descendants of the chains' draws. */
export interface Cloud {
  /** The draw from which each particle has its variances and effects. */
  readonly ancestors: Float64Array;
  readonly beliefs: Float64Array;
  /** They sum to 1. */
  readonly weights: Float64Array;
}

/** Before any update, each draw is one particle. */
export function initialCloud({ beliefs }: Draws, { nsave, chains }: RunSpec): Cloud {
  const weights = new Float64Array(nsave * chains);
  return {
    ancestors: weights.map((_, i) => i),
    beliefs,
    weights: weights.fill(1 / weights.length),
  };
}

/** Fresh particles of k series, which the caller may move. */
export function buildParticles(k: number, draws: Draws, { ancestors, beliefs }: Cloud): Particle[] {
  const row = (matrix: Float64Array, i: number) => {
    const width = matrix.length / ancestors.length;
    return matrix.subarray(i * width, (i + 1) * width);
  };
  return Array.from(ancestors, (draw, i) => {
    const parts = [row(draws.variances, draw), row(draws.effects, draw), row(beliefs, i)] as const;
    return k === 1 ? new SeriesParticle(...parts) : new JointParticle(k, ...parts);
  });
}

/** The draws that equally weighted picks of the particles descend from. */
export function chosenDraws({ ancestors, weights }: Cloud): Float64Array {
  return Float64Array.from(resample(weights, weights.length), (i) => ancestors[i]);
}

/** Systematic resampling: the indices of `count` equally weighted picks. `offset` is in (0, 1). */
export function resample(weights: Float64Array, count: number, offset = 0.5): number[] {
  let index = 0;
  let reached = weights[0];
  return Array.from({ length: count }, (_, i) => {
    while (reached < (i + offset) / count && index < weights.length - 1)
      reached += weights[++index];
    return index;
  });
}
