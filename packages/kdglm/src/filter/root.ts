// The filter on a root S of the covariance, C = S Sᵀ, which is positive by construction and keeps
// twice the digits. It costs n³ a step, so it runs only while the plain one would cancel.
import { concatenate, range } from '@undula/linalg-core/internal/arrays';
import { dot, ldl, multiply, multiplySymmetric } from '@undula/linalg-core/internal/kernels';
import type { LinearUpdate } from '../families/linear-update.js';
import { centreVector, type Centring } from '../priors/centre.js';
import type { Transition } from './transition.js';

/** What is left of a row is rounding error below this share of its length. */
const DEPENDENT = 1e-12;
/** The plain filter takes over again once every state keeps this share of its deviation, given those before it. */
const STURDY = 1e-3;

/** θ_{t−1} given θ_t has this gain on θ_t, and this covariance. */
export interface BackwardStep {
  readonly gain: Float64Array;
  readonly conditional: Float64Array;
}

/** A lower-triangular root of a covariance. */
export function squareRoot(cov: Float64Array, n: number): Float64Array {
  const factor = cov.slice();
  ldl(factor, n, DEPENDENT);
  return factor.map((value, cell) => {
    const [i, j] = [Math.floor(cell / n), cell % n];
    return j > i ? 0 : (i === j ? 1 : value) * Math.sqrt(factor[j * (n + 1)]);
  });
}

/** Writes S Sᵀ. */
export function square(cov: Float64Array, root: Float64Array, n: number): void {
  multiplySymmetric(cov, root, root, n, root.length / n);
}

/**
 * Gram and Schmidt: makes the first `count` rows orthonormal, and takes them out of all later rows.
 * Returns each row's coefficients on them.
 */
function orthogonalize(rows: Float64Array, width: number, count: number): Float64Array {
  const height = rows.length / width;
  const coefficients = new Float64Array(height * count);
  for (let i = 0; i < height; i++) {
    const row = i * width;
    const length = Math.sqrt(dot(rows, row, rows, row, width));
    // A second pass removes what the first one's rounding left.
    for (let pass = 0; pass < 2; pass++) {
      for (let j = 0; j < Math.min(i, count); j++) {
        const along = dot(rows, row, rows, j * width, width);
        coefficients[i * count + j] += along;
        for (let k = 0; k < width; k++) rows[row + k] -= along * rows[j * width + k];
      }
    }
    if (i >= count) continue;
    const left = Math.sqrt(dot(rows, row, rows, row, width));
    const kept = left > DEPENDENT * length;
    coefficients[i * count + i] = kept ? left : 0;
    for (let k = 0; k < width; k++) rows[row + k] = kept ? rows[row + k] / left : 0;
  }
  return coefficients;
}

/** X L⁻, for a lower-triangular k × k matrix L. */
function divide(X: Float64Array, L: Float64Array, k: number): Float64Array {
  const result = X.slice();
  for (let row = 0; row < X.length; row += k) {
    for (let j = k - 1; j >= 0; j--) {
      for (let i = j + 1; i < k; i++) result[row + j] -= result[row + i] * L[i * k + j];
      result[row + j] = L[j * k + j] > 0 ? result[row + j] / L[j * k + j] : 0;
    }
  }
  return result;
}

/** The root of G C Gᵀ + W, and the step back, from the joint root [G S, √W; S, 0] of the two times. */
export function evolveRoot(
  root: Float64Array,
  W: Float64Array,
  transition: Transition,
  constraints: readonly Centring[],
): { root: Float64Array; backward: BackwardStep } {
  const n = Math.sqrt(root.length);
  const noise = squareRoot(W, n);
  const rows = new Float64Array(4 * n * n);
  transition.multiply(root);
  for (let i = 0; i < n; i++) {
    rows.set(transition.GC.subarray(i * n, (i + 1) * n), 2 * n * i);
    rows.set(noise.subarray(i * n, (i + 1) * n), 2 * n * i + n);
    rows.set(root.subarray(i * n, (i + 1) * n), 2 * n * (n + i));
  }
  for (const constraint of constraints)
    for (let j = 0; j < 2 * n; j++) centreVector(constraint, rows, j, 2 * n);
  const coefficients = orthogonalize(rows, 2 * n, n);
  const evolved = coefficients.slice(0, n * n);
  const conditional = new Float64Array(n * n);
  square(conditional, rows.subarray(2 * n * n), n);
  const gain = divide(coefficients.subarray(n * n), evolved, n);
  return { root: evolved, backward: { gain, conditional } };
}

/** Whether the covariance of this lower-triangular root is well enough conditioned to do without it. */
export function isSturdy(root: Float64Array, n: number): boolean {
  return range(n).every((i) => {
    const pivot = root[i * (n + 1)];
    return pivot === 0 || pivot > STURDY * Math.sqrt(dot(root, i * n, root, i * n, n));
  });
}

/**
 * The linear Bayes update of the mean, and the root that it leaves. With Z = Fᵀ S = L Θ and the gain
 * A, that is (S − A Z) + A √Q* Θ, whose two parts are orthogonal.
 */
export function updateRoot(
  mean: Float64Array,
  root: Float64Array,
  Z: Float64Array,
  { f, fAfter, QAfter }: LinearUpdate,
): Float64Array {
  const [n, k] = [mean.length, f.length];
  const rows = concatenate([Z, root]);
  const coefficients = orthogonalize(rows, n, k);
  const gain = divide(coefficients.subarray(k * k), coefficients, k);
  for (let i = 0; i < n; i++)
    for (let a = 0; a < k; a++) mean[i] += gain[i * k + a] * (fAfter[a] - f[a]);
  const [directed, kept] = [new Float64Array(k * n), new Float64Array(n * n)];
  multiply(directed, squareRoot(QAfter, k), rows, k, k, n);
  multiply(kept, gain, directed, n, k, n);
  return kept.map((value, cell) => value + rows[k * n + cell]);
}
