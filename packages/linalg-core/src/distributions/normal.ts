import { LOG_TWO_PI } from '../special/logarithms.js';
import { normalCdf, normalQuantile } from '../special/standard-normal.js';
import type { Distribution } from './distribution.js';

export class Normal implements Distribution {
  constructor(
    readonly mean: number,
    readonly variance: number,
  ) {}

  logDensity(x: number): number {
    const error = x - this.mean;
    return -(LOG_TWO_PI + Math.log(this.variance) + (error * error) / this.variance) / 2;
  }

  cdf(x: number): number {
    return normalCdf((x - this.mean) / Math.sqrt(this.variance));
  }

  quantile(p: number): number {
    return this.mean + Math.sqrt(this.variance) * normalQuantile(p);
  }
}
