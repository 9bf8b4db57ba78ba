import { type Distribution, StudentT } from '@undula/linalg-core/internal/distributions';
import { centralMoments, integratedVariance } from './power-t-moments.js';
import type { Power } from './power.js';

/** The values that a series can take. */
export interface Support {
  readonly counts: boolean;
  readonly least: number;
}

export interface PowerTOptions {
  /** The standard t, and the centre and spread that it has on the transformed scale. */
  readonly t: StudentT;
  readonly centre: number;
  readonly spread: number;
  readonly scale: Power;
  /** Default: any number. */
  readonly support?: Support;
  /**
   * What stands as the point forecast. The `median` always exists, and goes with the whole variance.
   * The `mean` and its variance leave out the far tails; where they do not exist, it is the median.
   */
  readonly point: 'mean' | 'median';
}

const ANY_NUMBER: Support = { counts: false, least: -Infinity };

/** A value whose transformation is Student's t, rounded if it is a count, and never below the least. */
export class PowerT implements Distribution {
  /** The point forecast. */
  readonly mean: number;
  readonly t: StudentT;
  private readonly centre: number;
  private readonly spread: number;
  private readonly scale: Power;
  private readonly support: Support;
  private readonly centralVariance: number | undefined;

  constructor({ t, centre, spread, scale, support = ANY_NUMBER, point }: PowerTOptions) {
    this.t = t;
    this.centre = centre;
    this.spread = spread;
    this.scale = scale;
    this.support = support;
    const moments =
      point === 'mean' && this.hasVariance
        ? centralMoments(t, (z) => this.unrounded(z))
        : undefined;
    this.mean = moments?.mean ?? this.unrounded(0);
    this.centralVariance = moments?.variance;
  }

  get variance(): number {
    if (!this.hasVariance) return Infinity;
    if (this.centralVariance !== undefined) return this.centralVariance;
    const z = new StudentT(this.t.degrees, this.centre, this.spread);
    return this.scale.power === 1 ? z.variance : integratedVariance(z, this.scale);
  }

  /** The value that a standard t stands for. */
  at(standard: number): number {
    const value = this.unrounded(standard);
    return this.support.counts ? Math.max(0, Math.ceil(value - 0.5)) : value;
  }

  quantile(p: number): number {
    return this.at(p === 0 ? -Infinity : p === 1 ? Infinity : this.t.quantile(p));
  }

  cdf(value: number): number {
    const { scale, support } = this;
    if (value < support.least || (scale.power !== 1 && value + scale.shift < 0)) return 0;
    return this.t.cdf(this.standardized(support.counts ? value + 0.5 : value));
  }

  logDensity(value: number): number {
    const { t, scale, support } = this;
    if (value <= support.least) return Math.log(this.cdf(value));
    if (scale.power !== 1 && value + scale.shift <= 0) return -Infinity;
    if (!support.counts)
      return t.logDensity(this.standardized(value)) + scale.logSlope(value) - Math.log(this.spread);
    const [low, high] = [this.standardized(value - 0.5), this.standardized(value + 0.5)];
    return Math.log(low > 0 ? t.cdf(-low) - t.cdf(-high) : t.cdf(high) - t.cdf(low));
  }

  /** y grows as z^(1/power), so its moments exist below the order degrees × power. */
  private get hasVariance(): boolean {
    return this.t.degrees * this.scale.power > 2;
  }

  private unrounded(standard: number): number {
    return Math.max(this.scale.back(this.centre + this.spread * standard), this.support.least);
  }

  private standardized(value: number): number {
    return (this.scale.forward(value) - this.centre) / this.spread;
  }
}
