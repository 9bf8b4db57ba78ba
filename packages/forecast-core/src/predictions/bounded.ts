import { mean, variance } from '@undula/linalg-core/internal/statistics';
import { range } from '@undula/linalg-core/internal/arrays';
import type { Distribution } from '@undula/linalg-core/internal/distributions';

/** The moments come from this many quantiles, where the bounds cut off more than a trace. */
const QUANTILES = 100;
const TRACE = 1e-4;

/** A distribution whose values beyond a bound are moved onto it. */
export class Bounded implements Distribution {
  readonly mean: number;
  readonly variance: number;

  constructor(
    private readonly free: Distribution,
    private readonly bounds: {
      readonly lower: number;
      readonly upper: number;
      readonly counts: boolean;
    },
  ) {
    const { lower, upper } = bounds;
    const beyond =
      (lower > -Infinity ? free.cdf(lower) : 0) + (upper < Infinity ? 1 - free.cdf(upper) : 0);
    const values =
      beyond > TRACE
        ? range(QUANTILES).map((i) => this.quantile((i + 0.5) / QUANTILES))
        : undefined;
    this.mean = values ? mean(values) : Math.min(upper, Math.max(lower, free.mean));
    this.variance = values ? variance(values) : free.variance;
  }

  quantile(p: number): number {
    return Math.min(this.bounds.upper, Math.max(this.bounds.lower, this.free.quantile(p)));
  }

  cdf(value: number): number {
    return value < this.bounds.lower ? 0 : value >= this.bounds.upper ? 1 : this.free.cdf(value);
  }

  logDensity(value: number): number {
    const { lower, upper, counts } = this.bounds;
    if (value < lower || value > upper) return -Infinity;
    if (value === upper) return Math.log(1 - this.free.cdf(counts ? upper - 1 : upper));
    return value === lower ? Math.log(this.free.cdf(lower)) : this.free.logDensity(value);
  }
}
