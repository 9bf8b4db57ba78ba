import { allocate } from '@undula/linalg-core/internal/arrays';
import { meanObserved } from '@undula/linalg-core/internal/statistics';
import { inner, Regression } from './least-squares.js';

/** Least squares on an intercept, some columns and the first harmonics. Gives the columns' coefficients. */
export function harmonicRegression(
  data: Float64Array,
  angles: Float64Array,
  harmonics: number,
  columns: readonly Float64Array[] = [],
): { squares: number; coefficients: number[]; rank: number; residuals: Float64Array } {
  const n = data.length;
  const centre = meanObserved(data);
  const [centred, ...design] = allocate(
    ...new Array<number>(2 + columns.length + 2 * harmonics).fill(n),
  );
  for (let i = 0; i < n; i++) {
    if (Number.isNaN(data[i])) continue;
    centred[i] = data[i] - centre;
    design[0][i] = 1;
    for (let k = 0; k < columns.length; k++) design[1 + k][i] = columns[k][i];
    const cos = Math.cos(angles[i]);
    const sin = Math.sin(angles[i]);
    for (let j = 1 + columns.length, c = cos, s = sin; j < design.length; j += 2) {
      design[j][i] = c;
      design[j + 1][i] = s;
      c = c * cos - s * sin;
      s = s * cos + design[j][i] * sin;
    }
  }
  const regression = new Regression(n, design);
  const { coefficients, residuals } = regression.fit(centred);
  return {
    squares: inner(residuals, residuals),
    coefficients: coefficients.slice(1, 1 + columns.length),
    rank: regression.rank,
    residuals,
  };
}
