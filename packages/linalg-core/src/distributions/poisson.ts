import { logGammaCdf, logGammaKernel, logGammaSurvival } from '../special/incomplete-gamma.js';
import { countQuantile } from './count-quantile.js';
import type { Distribution } from './distribution.js';

export class Poisson implements Distribution {
  constructor(readonly mean: number) {}

  get variance(): number {
    return this.mean;
  }

  logDensity(count: number): number {
    return count === 0 ? -this.mean : logGammaKernel(this.mean, count) - Math.log(count);
  }

  /** log P(X ≤ count). */
  logCdf(count: number): number {
    return count < 0 ? -Infinity : logGammaSurvival(this.mean, count + 1);
  }

  /** log P(X > count). */
  logSurvival(count: number): number {
    return count < 0 ? 0 : logGammaCdf(this.mean, count + 1);
  }

  cdf(count: number): number {
    return Math.exp(this.logCdf(count));
  }

  quantile(p: number): number {
    return countQuantile(this, p, 1 / Math.sqrt(this.mean));
  }
}
