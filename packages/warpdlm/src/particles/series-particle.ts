import { dot } from '@undula/linalg-core/internal/kernels';
import { BELIEF } from '../kernels/kernel.js';
import type { Occasion } from '../model/measurement.js';
import type { MarginalParticle, Reveal } from './particle.js';

/** A particle of one series. */
export class SeriesParticle implements MarginalParticle {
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

  copy(): SeriesParticle {
    return new SeriesParticle(this.variances, this.effects, this.belief);
  }

  marginal(): SeriesParticle {
    return this.copy();
  }

  evolve(): void {
    const { variance, tilt, rest, variances } = this;
    const slopeVariance = tilt * tilt * variance + rest;
    this.level += this.slope;
    this.variance = variance * (1 + 2 * tilt) + slopeVariance + variances[1];
    this.tilt = (tilt * variance + slopeVariance) / this.variance;
    this.rest =
      (variances.at(2) ?? 0) + (variance * rest + variances[1] * slopeVariance) / this.variance;
  }

  /** The mean of the present latent value. */
  mean({ regressors }: Occasion): number {
    return this.level + dot(regressors, 0, this.effects, 0, regressors.length);
  }

  /** The standard deviation of the present latent value. */
  sd({ noise }: Occasion): number {
    return Math.sqrt(this.variance + noise * this.variances[0]);
  }

  learn(occasions: readonly Occasion[], reveal: Reveal): void {
    const occasion = occasions[0];
    const sd = this.sd(occasion);
    const shift = (this.variance / sd) * reveal(0, this.mean(occasion), sd);
    if (Number.isNaN(shift)) return;
    this.level += shift;
    this.slope += this.tilt * shift;
    this.variance *= (occasion.noise * this.variances[0]) / (sd * sd);
  }
}
