import { logGamma } from '../special/gamma.js';
import { logBetaCdf, logBetaKernel } from '../special/incomplete-beta.js';
import { log1pExp } from '../special/logarithms.js';
import { countQuantile, guessCount } from './count-quantile.js';
import type { Distribution } from './distribution.js';
import { expandQuantile } from './expand-quantile.js';
import { walkToQuantile } from './walk-to-quantile.js';

/** Beyond this variance the masses are too small for a walk to tell one count from the next. */
const WIDEST_WALK = 1e6;
/** Below this size, the moments say little of the quantiles. */
const SMALL_SIZE = 0.2;

/** A Poisson whose mean is gamma with shape `size`. `logOdds` is log(mean/size). */
export class NegativeBinomial implements Distribution {
  private odds = NaN;

  constructor(
    readonly size: number,
    readonly logOdds: number,
  ) {}

  get mean(): number {
    // A density needs no mean, and a row of predictions needs it four times.
    if (Number.isNaN(this.odds)) this.odds = Math.exp(this.logOdds);
    return this.size * this.odds;
  }

  get variance(): number {
    const { mean } = this;
    return mean * (1 + mean / this.size);
  }

  logDensity(count: number): number {
    if (count === 0) return -this.size * log1pExp(this.logOdds);
    return logBetaKernel(this.logOdds, count, this.size) - Math.log(count);
  }

  /** log P(X ≤ count). */
  logCdf(count: number): number {
    return count < 0 ? -Infinity : logBetaCdf(-this.logOdds, this.size, count + 1);
  }

  /** log P(X > count). */
  logSurvival(count: number): number {
    return count < 0 ? 0 : logBetaCdf(this.logOdds, count + 1, this.size);
  }

  cdf(count: number): number {
    return Math.exp(this.logCdf(count));
  }

  quantile(p: number): number {
    if (!(p > 0 && p < 1)) return countQuantile(this, p);
    const { size, logOdds, mean } = this;
    const expanded = expandQuantile(size, this.odds, p);
    if (expanded !== undefined) return expanded;
    const variance = mean * (1 + mean / size);
    const skewness = (1 + (2 * mean) / size) / Math.sqrt(variance);
    const guess =
      size < SMALL_SIZE ? this.guessFromZero(p) : guessCount(mean, variance, skewness, p);
    const walked = variance < WIDEST_WALK ? walkToQuantile(size, logOdds, p, guess) : undefined;
    return walked ?? countQuantile(this, p, skewness, Infinity, guess);
  }

  /** Well below the odds, P(X ≤ k) is near (k/odds)^size / Γ(size + 1). */
  private guessFromZero(p: number): number {
    const { size, logOdds } = this;
    return Math.floor(Math.exp(logOdds + (Math.log(p) + logGamma(size + 1)) / size));
  }
}
