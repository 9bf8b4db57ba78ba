import { betaLogitQuantile, logBetaCdf } from '../special/incomplete-beta.js';
import { LOG_TWO_PI } from '../special/logarithms.js';
import { stirlingError } from '../special/saddle-point.js';
import type { Distribution } from './distribution.js';

/** Student's t, shifted and scaled. Its `mean` is its centre, even with under one degree. */
export class StudentT implements Distribution {
  constructor(
    readonly degrees: number,
    readonly mean = 0,
    readonly scale = 1,
  ) {}

  get variance(): number {
    return this.degrees > 2 ? (this.scale ** 2 * this.degrees) / (this.degrees - 2) : Infinity;
  }

  logDensity(x: number): number {
    const t = (x - this.mean) / this.scale;
    const half = this.degrees / 2;
    // ln Γ(h + ½) − ln Γ(h) − ½ ln h, in a form that does not cancel for large h.
    const gammas =
      half * Math.log1p(0.5 / half) - 0.5 + stirlingError(half + 0.5) - stirlingError(half);
    const decay = (half + 0.5) * Math.log1p((t * t) / this.degrees);
    return gammas - LOG_TWO_PI / 2 - Math.log(this.scale) - decay;
  }

  cdf(x: number): number {
    const t = (x - this.mean) / this.scale;
    const logit = Math.log(this.degrees) - 2 * Math.log(Math.abs(t));
    const tail = Math.exp(logBetaCdf(logit, this.degrees / 2, 0.5)) / 2;
    return t < 0 ? tail : 1 - tail;
  }

  quantile(p: number): number {
    const logit = betaLogitQuantile(2 * Math.min(p, 1 - p), this.degrees / 2, 0.5);
    const t = Math.sqrt(this.degrees) * Math.exp(-logit / 2);
    return this.mean + this.scale * (p < 0.5 ? -t : t);
  }
}
