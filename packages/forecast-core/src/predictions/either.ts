import type { Distribution } from '@undula/linalg-core/internal/distributions';
import { extent } from '@undula/linalg-core/internal/statistics';

/** A value that comes from `other` with the probability `share`, and otherwise from `usual`. */
export class Either implements Distribution {
  /** The point forecast is the mean of the likelier of the two, since a value between them is not to be expected. */
  readonly mean: number;
  readonly variance: number;

  constructor(
    private readonly usual: Distribution,
    private readonly other: Distribution,
    private readonly share: number,
    private readonly counts: boolean,
  ) {
    const centre = this.mix((one) => one.mean);
    this.mean = (share > 0.5 ? other : usual).mean;
    this.variance = this.mix((one) => one.variance + (one.mean - centre) ** 2);
  }

  cdf(value: number): number {
    return this.mix((one) => one.cdf(value));
  }

  /** It lies between the quantiles of the two, and is found there by bisection. */
  quantile(p: number): number {
    let [low, high] = extent([this.usual.quantile(p), this.other.quantile(p)]);
    if (p === 0 || this.cdf(low) >= p) return low;
    for (;;) {
      const middle = this.counts ? Math.floor((low + high) / 2) : (low + high) / 2;
      if (!(middle > low && middle < high) || high - low < 1e-13 * Math.abs(high)) return high;
      if (this.cdf(middle) >= p) high = middle;
      else low = middle;
    }
  }

  logDensity(value: number): number {
    return Math.log(this.mix((one) => Math.exp(one.logDensity(value))));
  }

  private mix(measure: (one: Distribution) => number): number {
    return (1 - this.share) * measure(this.usual) + this.share * measure(this.other);
  }
}
