import { MatrixView } from './matrix-view.js';

/** The matrix with these columns, each of `rows` values. */
export function fromColumns(columns: readonly ArrayLike<number>[], rows: number): MatrixView {
  const flat = new Float64Array(rows * columns.length);
  for (const [j, values] of columns.entries()) {
    for (let i = 0; i < rows; i++) flat[i * columns.length + j] = values[i];
  }
  return new MatrixView(flat, rows, columns.length);
}
