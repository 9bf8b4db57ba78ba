import { multiplyTransposed } from '@undula/linalg-core/internal/kernels';
import { toAngles } from '../inputs/clock.js';
import { orthonormal } from '../model/least-squares.js';
import { type Design, whereObserved } from './design.js';
import { shapesAt } from './shapes.js';

/**
 * The statistic of the rank test: the mean likelihood ratio, (1 − R²)^(−df/2), of a fixed set of
 * shapes at each period. Being a mean, it pays less for its many shapes than the best of them would.
 */
export class Templates {
  /** An orthonormal basis of the baseline. */
  readonly baseline: readonly Float64Array[];
  /** How many columns there are: the baseline's, then one of length 1 for each shape. */
  readonly width: number;
  private readonly columns: Float64Array;
  /** The same numbers, a row for each time. */
  private readonly byTime: Float64Array;
  private readonly shares: Float64Array;
  private readonly exponent: number;

  /** On the times that this series has. */
  constructor(design: Design, series: Float64Array) {
    const times = whereObserved(series, design.times);
    const n = times.length;
    this.baseline = orthonormal(design.baseline.map((column) => whereObserved(series, column)));
    const elapsed = times.map((time) => time - design.times[0]);
    const shapes = design.periods.flatMap((period) =>
      shapesAt(toAngles(elapsed, period), design.settings.omegaMin),
    );
    const columns = [
      ...this.baseline,
      ...shapes.flatMap(({ values }) => orthonormal([values], this.baseline)),
    ];
    this.width = columns.length;
    this.shares = Float64Array.from(shapes, ({ share }) => share);
    this.exponent = Math.floor((n - this.baseline.length) / 2);
    this.columns = new Float64Array(this.width * n);
    this.byTime = new Float64Array(this.width * n);
    for (const [j, column] of columns.entries()) {
      this.columns.set(column, j * n);
      for (let i = 0; i < n; i++) this.byTime[i * this.width + j] = column[i];
    }
  }

  /** Writes the inner products of `count` rows of scores with every column. */
  project(scores: Float64Array, count: number, out: Float64Array): void {
    multiplyTransposed(out, scores, this.columns, count, this.width, scores.length / count);
  }

  /** Writes what the inner products become when `amount` of score moves from time j to time i. */
  shift(products: Float64Array, i: number, j: number, amount: number, out: Float64Array): void {
    const { byTime, width } = this;
    for (let k = 0, a = i * width, b = j * width; k < width; k++)
      out[k] = products[k] + amount * (byTime[a + k] - byTime[b + k]);
  }

  /** The statistic, from the inner products at `offset` and the scores' sum of squares. */
  evidence(products: Float64Array, offset: number, squares: number): number {
    const { shares, exponent } = this;
    let k = offset;
    let left = squares * (1 + 1e-6);
    for (const end = k + this.baseline.length; k < end; k++) left -= products[k] * products[k];
    let total = 0;
    for (let shape = 0; shape < shares.length; shape++, k++) {
      let ratio = left / (left - products[k] * products[k]);
      let term = shares[shape];
      // By squaring, which is several times faster than `**`.
      for (let bits = exponent; bits > 0; bits >>= 1, ratio *= ratio) if (bits & 1) term *= ratio;
      total += term;
    }
    return Math.min(total, Number.MAX_VALUE);
  }
}
