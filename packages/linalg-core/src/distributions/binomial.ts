import { logBetaCdf, logBetaKernel } from '../special/incomplete-beta.js';
import { log1pExp, logistic } from '../special/logarithms.js';
import { countQuantile } from './count-quantile.js';
import type { Distribution } from './distribution.js';

/** Successes in `trials` tries, each with these log odds. */
export class Binomial implements Distribution {
  constructor(
    readonly trials: number,
    readonly logOdds: number,
  ) {}

  get mean(): number {
    return this.trials * logistic(this.logOdds);
  }

  get variance(): number {
    return this.mean * logistic(-this.logOdds);
  }

  logDensity(count: number): number {
    const { trials, logOdds } = this;
    const failures = trials - count;
    if (failures < 0) return -Infinity;
    if (count === 0 || failures === 0) return -trials * log1pExp(count === 0 ? logOdds : -logOdds);
    return logBetaKernel(logOdds, count, failures) + Math.log(trials / (count * failures));
  }

  cdf(count: number): number {
    if (count < 0 || count >= this.trials) return count < 0 ? 0 : 1;
    return Math.exp(logBetaCdf(-this.logOdds, this.trials - count, count + 1));
  }

  quantile(p: number): number {
    return countQuantile(this, p, 0, this.trials);
  }
}
