import type { Occasion } from '../model/measurement.js';

/** Says how many standard deviations above its mean the latent value of series j lies, or NaN if that stays unknown. */
export type Reveal = (j: number, mean: number, sd: number) => number;

/** One posterior draw of the variances and effects, with a normal belief about the present state. */
export interface Particle {
  readonly belief: ArrayLike<number>;
  copy(): Particle;
  /** Moves the belief one step on. */
  evolve(): void;
  /** Learns the present latent values, one series after another, each given those before it. */
  learn(occasions: readonly Occasion[], reveal: Reveal): void;
  /** A copy that holds only series j. */
  marginal(j: number): MarginalParticle;
}

/** A particle of one series, which gives the moments of its next latent value. */
export interface MarginalParticle extends Particle {
  readonly variances: Float64Array;
  readonly effects: Float64Array;
  /** The level's mean and variance. */
  readonly level: number;
  readonly variance: number;
  mean(occasion: Occasion): number;
  sd(occasion: Occasion): number;
}
