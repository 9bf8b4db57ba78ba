import { dot, ldl, ldlSolve, multiplySymmetric } from '@undula/linalg-core/internal/kernels';
import { meanObserved } from '@undula/linalg-core/internal/statistics';

/** Least squares on an intercept, some columns and the first harmonics. Gives the columns' coefficients. */
export function harmonicRegression(
  data: Float64Array,
  angles: Float64Array,
  harmonics: number,
  columns: readonly Float64Array[] = [],
): { squares: number; coefficients: number[]; rank: number } {
  const n = data.length;
  const size = 1 + columns.length + 2 * harmonics;
  const centre = meanObserved(data);
  const rows = new Float64Array(size * n);
  const centred = new Float64Array(n);
  for (let i = 0; i < n; i++) {
    if (Number.isNaN(data[i])) continue;
    centred[i] = data[i] - centre;
    rows[i] = 1;
    for (let k = 0; k < columns.length; k++) rows[(1 + k) * n + i] = columns[k][i];
    const cos = Math.cos(angles[i]);
    const sin = Math.sin(angles[i]);
    for (let row = 1 + columns.length, c = cos, s = sin; row < size; row += 2) {
      rows[row * n + i] = c;
      rows[(row + 1) * n + i] = s;
      c = c * cos - s * sin;
      s = s * cos + rows[row * n + i] * sin;
    }
  }
  const gram = new Float64Array(size * size);
  multiplySymmetric(gram, rows, rows, size, n);
  const products = new Float64Array(size).map((_, row) => dot(rows, row * n, centred, 0, n));
  const solution = products.slice();
  const rank = ldl(gram, size, 1e-10);
  ldlSolve(gram, size, solution);
  return {
    squares: Math.max(0, dot(centred, 0, centred, 0, n) - dot(solution, 0, products, 0, size)),
    coefficients: [...solution.subarray(1, 1 + columns.length)],
    rank,
  };
}
