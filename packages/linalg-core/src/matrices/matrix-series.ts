import { checkIndex, MatrixView } from './matrix-view.js';

/** One matrix a time, such as the states' covariances. */
export class MatrixSeries {
  /** The number of times. */
  readonly length: number;
  /** The rows of each matrix. */
  readonly rows: number;
  /** The columns of each matrix. */
  readonly columns: number;
  private readonly flat: Float64Array;

  /** Wraps consecutive row-major matrices without a copy. */
  constructor(values: Float64Array, length: number, rows: number, columns = rows) {
    this.length = length;
    this.rows = rows;
    this.columns = columns;
    this.flat = values;
    Object.freeze(this);
  }

  /** A view of the matrix at time `t`. As for arrays, a negative `t` counts back from the end. */
  at(t: number): MatrixView {
    const index = t < 0 && t >= -this.length ? t + this.length : t;
    checkIndex('time', index, this.length);
    const area = this.rows * this.columns;
    return new MatrixView(
      this.flat.subarray(index * area, (index + 1) * area),
      this.rows,
      this.columns,
    );
  }

  /** The matrices as nested arrays. */
  toJSON(): number[][][] {
    return Array.from({ length: this.length }, (_, t) => this.at(t).to2DArray());
  }
}
