import type { Random } from '@undula/linalg-core';
import { BELIEF } from '../kernels/kernel.js';

/** One posterior draw of the variances and effects, with a normal belief about the present state. */
export class Particle {
  level: number;
  slope: number;
  variance: number;
  tilt: number;
  rest: number;

  /** `variances` are V and each W; `belief` is laid out as `BELIEF` says. */
  constructor(
    readonly variances: Float64Array,
    readonly effects: Float64Array,
    belief: ArrayLike<number>,
  ) {
    this.level = belief[BELIEF.LEVEL];
    this.slope = belief[BELIEF.SLOPE];
    this.variance = belief[BELIEF.VARIANCE];
    this.tilt = belief[BELIEF.TILT];
    this.rest = belief[BELIEF.REST];
  }

  get belief(): number[] {
    return [this.level, this.slope, this.variance, this.tilt, this.rest];
  }

  copy(): Particle {
    return new Particle(this.variances, this.effects, this.belief);
  }

  /** Moves the belief one step on. */
  evolve(): void {
    const { variance, tilt, rest, variances } = this;
    const slopeVariance = tilt * tilt * variance + rest;
    this.level += this.slope;
    this.variance = variance * (1 + 2 * tilt) + slopeVariance + variances[1];
    this.tilt = (tilt * variance + slopeVariance) / this.variance;
    this.rest =
      (variances.at(2) ?? 0) + (variance * rest + variances[1] * slopeVariance) / this.variance;
  }

  /** The mean of the present latent value, given the regressors' values. */
  mean(regressors: Float64Array): number {
    let mean = this.level;
    for (let j = 0; j < regressors.length; j++) mean += regressors[j] * this.effects[j];
    return mean;
  }

  /** The standard deviation of the present latent value. */
  get sd(): number {
    return Math.sqrt(this.variance + this.variances[0]);
  }

  /** Learns that the present latent value lay this many standard deviations above its mean. */
  observe(score: number): void {
    const { sd } = this;
    const shift = (this.variance / sd) * score;
    this.level += shift;
    this.slope += this.tilt * shift;
    this.variance *= this.variances[0] / (sd * sd);
  }

  /** Draws the present latent value and learns it, so that successive draws form a path. */
  simulate(regressors: Float64Array, random: Random): number {
    const score = random.normal();
    const z = this.mean(regressors) + this.sd * score;
    this.observe(score);
    return z;
  }
}
