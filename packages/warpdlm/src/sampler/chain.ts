import type { Random } from '@undula/linalg-core';
import { meanObserved, observed, variance } from '@undula/linalg-core/internal/statistics';
import type { ModelSpec } from '../model/spec.js';
import { Warp } from '../transformations/warp.js';

/** A Markov chain over the latent values, the variances, the effects and the levels of k series. */
export interface Chain {
  /** V and then each W, as k × k matrices. */
  readonly variances: Float64Array;
  /** These three stand series after series. `shift` is the regressors' joint effect at each time. */
  readonly effects: Float64Array;
  readonly level: Float64Array;
  readonly shift: Float64Array;
  /** The belief about the last state, given the latent values. */
  readonly belief: Float64Array;
  /** `tuning` adapts the steps, which is allowed during burn-in only. */
  iterate(tuning: boolean): void;
}

/** One series' part of a chain. */
export interface ChainSeries {
  readonly spec: ModelSpec;
  /** The latent values, and they less the regressors' effect. */
  readonly z: Float64Array;
  readonly remainder: Float64Array;
  /** The ends of their intervals, NaN where a count is missing. */
  readonly lower: Float64Array;
  readonly upper: Float64Array;
  readonly level: Float64Array;
  readonly effects: Float64Array;
}

/** Scattered around the prior or the data's scale, so that chains which agree have earned it. */
export function startingVariances(
  spec: ModelSpec,
  latent: Float64Array,
  random: Random,
): Float64Array {
  const { transformation } = new Warp(spec.warp);
  const typical = meanObserved(spec.y);
  const oneCount = transformation.g(typical + 1.5) - transformation.g(typical + 0.5);
  const scale = Math.max(Math.sqrt(variance(observed(latent))), oneCount / 2);
  return Float64Array.from(spec.priors, (prior, i) => {
    const scatter = Math.exp(random.normal() / 2);
    if (prior) return prior.variance * scatter;
    return Math.min(scale * 0.2 ** i * scatter, spec.largestSd / 2) ** 2;
  });
}
