import { betaLogitQuantile, logBetaCdf, logBetaKernel } from '../special/incomplete-beta.js';
import type { Distribution } from './distribution.js';

/** A scale times the odds of a Beta(a, b) variable: a gamma whose rate is itself gamma. */
export class BetaPrime implements Distribution {
  constructor(
    readonly a: number,
    readonly b: number,
    readonly logScale: number,
  ) {}

  get mean(): number {
    return this.b > 1 ? (Math.exp(this.logScale) * this.a) / (this.b - 1) : Infinity;
  }

  get variance(): number {
    const { a, b } = this;
    return b > 2 ? (this.mean ** 2 * (a + b - 1)) / (a * (b - 2)) : Infinity;
  }

  logDensity(x: number): number {
    return logBetaKernel(Math.log(x) - this.logScale, this.a, this.b) - Math.log(x);
  }

  cdf(x: number): number {
    return x > 0 ? Math.exp(logBetaCdf(Math.log(x) - this.logScale, this.a, this.b)) : 0;
  }

  quantile(p: number): number {
    return Math.exp(this.logScale + betaLogitQuantile(p, this.a, this.b));
  }
}
