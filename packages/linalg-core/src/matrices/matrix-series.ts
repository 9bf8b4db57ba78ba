import { checkIndex, MatrixView } from './matrix-view.js';

/** One square matrix a time, such as the states' covariances. */
export class MatrixSeries {
  /** The number of times. */
  readonly length: number;
  /** The rows, and columns, of each matrix. */
  readonly size: number;
  private readonly flat: Float64Array;

  /** Wraps consecutive row-major matrices without a copy. */
  constructor(values: Float64Array, length: number, size: number) {
    this.length = length;
    this.size = size;
    this.flat = values;
    Object.freeze(this);
  }

  /** A view of the matrix at time `t`. As for arrays, a negative `t` counts back from the end. */
  at(t: number): MatrixView {
    const index = t < 0 && t >= -this.length ? t + this.length : t;
    checkIndex('time', index, this.length);
    const area = this.size * this.size;
    const values = this.flat.subarray(index * area, (index + 1) * area);
    return new MatrixView(values, this.size, this.size);
  }

  /** The matrices as nested arrays. */
  toJSON(): number[][][] {
    return Array.from({ length: this.length }, (_, t) => this.at(t).to2DArray());
  }
}
