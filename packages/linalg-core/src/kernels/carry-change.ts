import { type Change, simd } from '../simd/simd.js';
import { copy } from './copy.js';
import { ldl, PIVOT_TOLERANCE, solveColumns } from './ldl.js';

/** With fewer states than this, copying to WebAssembly costs more than it saves. */
const SIMD_STATES = 6;

/**
 * Linear Bayes: carries a change in the moments of some predictors over to the states. With the
 * gain A = Q⁻ cross, the mean gains Aᵀ(f* − f) and the covariance Aᵀ(Q* − Q)A. Only the lower
 * triangle of that is right afterwards. `work` has room for Q and for two of `cross`.
 */
export function carryChange(
  mean: Float64Array,
  cov: Float64Array,
  change: Change,
  work: readonly [factor: Float64Array, gain: Float64Array, loss: Float64Array],
): void {
  const { f, Q, fAfter, QAfter, cross } = change;
  const n = mean.length;
  const k = f.length;
  if (n >= SIMD_STATES && simd()?.carryChange(mean, cov, change, PIVOT_TOLERANCE)) return;
  const [factor, gain, loss] = work;
  copy(factor, Q);
  ldl(factor, k);
  copy(gain, cross);
  solveColumns(factor, k, gain, n);
  for (let a = 0; a < k; a++) {
    const shift = fAfter[a] - f[a];
    for (let i = 0; i < n; i++) {
      let sum = cross[a * n + i];
      for (let b = 0; b < k; b++) sum -= QAfter[a * k + b] * gain[b * n + i];
      loss[a * n + i] = sum;
      mean[i] += gain[a * n + i] * shift;
    }
  }
  subtractProductLower(cov, gain, loss, n, k);
}

/** Takes Aᵀ B, for A and B of k × n, from the lower triangle of the n × n matrix X. */
function subtractProductLower(
  X: Float64Array,
  A: Float64Array,
  B: Float64Array,
  n: number,
  k: number,
): void {
  // Two rows at a time. An odd one out has a partner of no weight.
  for (let a = 0; a < k; a += 2) {
    const first = a * n;
    const second = a + 1 < k ? first + n : first;
    for (let i = 0; i < n; i++) {
      const u = A[first + i];
      const v = a + 1 < k ? A[second + i] : 0;
      for (let j = 0, cell = i * n; j <= i; j++, cell++)
        X[cell] -= u * B[first + j] + v * B[second + j];
    }
  }
}
