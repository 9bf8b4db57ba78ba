// Matrices are row-major. `out` must not be one of the inputs.

import { simd } from '../simd/simd.js';

/** Below this many multiplications, copying to WebAssembly costs more than it saves. */
const SIMD_PAYS = 500;
/** The same point, for the kernels that make several passes over n × n matrices. */
export const SIMD_SQUARES = 4;

/** Σ a[i + k] b[j + k] over k < length. */
export function dot(
  a: Float64Array,
  i: number,
  b: Float64Array,
  j: number,
  length: number,
): number {
  let sum = 0;
  for (let k = 0; k < length; k++) sum += a[i + k] * b[j + k];
  return sum;
}

/** out = A B, for A of rows × inner and B of inner × columns. Zeros of A cost nothing. */
export function multiply(
  out: Float64Array,
  A: Float64Array,
  B: Float64Array,
  rows: number,
  inner: number,
  columns: number,
): void {
  out.fill(0, 0, rows * columns);
  for (let i = 0; i < rows; i++) {
    for (let k = 0; k < inner; k++) {
      const weight = A[i * inner + k];
      if (weight === 0) continue;
      for (let j = 0; j < columns; j++) out[i * columns + j] += weight * B[k * columns + j];
    }
  }
}

/** out = A Bᵀ, for A of rows × inner and B of columns × inner. */
export function multiplyTransposed(
  out: Float64Array,
  A: Float64Array,
  B: Float64Array,
  rows: number,
  columns: number,
  inner: number,
): void {
  if (rows === 1) return multiplyRow(out, A, B, columns, inner);
  if (
    rows * columns * inner >= SIMD_PAYS &&
    simd()?.multiplyTransposed(out, A, B, rows, columns, inner, false)
  )
    return;
  for (let i = 0; i < rows; i += 2)
    rowPair(out, A, B, i, Math.min(i + 1, rows - 1), columns, columns, inner);
}

/** out = A Bᵀ, n × n, for a product known to be symmetric. The result is exactly so. */
export function multiplySymmetric(
  out: Float64Array,
  A: Float64Array,
  B: Float64Array,
  n: number,
  inner: number,
): void {
  const done =
    n * n * inner >= SIMD_PAYS && simd()?.multiplyTransposed(out, A, B, n, n, inner, true);
  for (let i = 0; !done && i < n; i += 2)
    rowPair(out, A, B, i, Math.min(i + 1, n - 1), Math.min(i + 2, n), n, inner);
  mirrorLower(out, n);
}

/** X ← B X Bᵀ, all n × n, for a symmetric X, which stays exactly so. `half` is scratch. */
export function sandwich(X: Float64Array, B: Float64Array, half: Float64Array, n: number): void {
  if (n === 1) return void (X[0] *= B[0] * B[0]);
  if (n >= SIMD_SQUARES && simd()?.sandwich(X, B, n)) return;
  multiplyTransposed(half, B, X, n, n, n);
  multiplySymmetric(X, half, B, n, n);
}

/** Copies the lower triangle over the upper. */
export function mirrorLower(A: Float64Array, n: number): void {
  for (let i = 1; i < n; i++) for (let j = 0; j < i; j++) A[j * n + i] = A[i * n + j];
}

/** out = B x, four rows at a time, whose sums do not wait for each other. */
function multiplyRow(
  out: Float64Array,
  x: Float64Array,
  B: Float64Array,
  count: number,
  inner: number,
): void {
  // The odd rows come first. After a loop that V8 has optimized, they would undo that at every call.
  let j = 0;
  for (; j < count % 4; j++) out[j] = dot(x, 0, B, j * inner, inner);
  for (; j < count; j += 4) {
    let s0 = 0,
      s1 = 0,
      s2 = 0,
      s3 = 0;
    for (let k = 0, offset = j * inner; k < inner; k++, offset++) {
      const value = x[k];
      s0 += value * B[offset];
      s1 += value * B[offset + inner];
      s2 += value * B[offset + 2 * inner];
      s3 += value * B[offset + 3 * inner];
    }
    out[j] = s0;
    out[j + 1] = s1;
    out[j + 2] = s2;
    out[j + 3] = s3;
  }
}

/** The first `count` entries of two rows of A Bᵀ, in tiles of 2 × 3 that use each load several times. */
function rowPair(
  out: Float64Array,
  A: Float64Array,
  B: Float64Array,
  upper: number,
  lower: number,
  count: number,
  stride: number,
  inner: number,
): void {
  const a0 = upper * inner;
  const a1 = lower * inner;
  let j = 0;
  for (; j + 3 <= count; j += 3) {
    const b0 = j * inner;
    const b1 = b0 + inner;
    const b2 = b1 + inner;
    let s00 = 0,
      s01 = 0,
      s02 = 0,
      s10 = 0,
      s11 = 0,
      s12 = 0;
    for (let k = 0; k < inner; k++) {
      const x0 = A[a0 + k],
        x1 = A[a1 + k];
      const y0 = B[b0 + k],
        y1 = B[b1 + k],
        y2 = B[b2 + k];
      s00 += x0 * y0;
      s01 += x0 * y1;
      s02 += x0 * y2;
      s10 += x1 * y0;
      s11 += x1 * y1;
      s12 += x1 * y2;
    }
    out[upper * stride + j] = s00;
    out[upper * stride + j + 1] = s01;
    out[upper * stride + j + 2] = s02;
    out[lower * stride + j] = s10;
    out[lower * stride + j + 1] = s11;
    out[lower * stride + j + 2] = s12;
  }
  for (; j < count; j++) {
    let s0 = 0,
      s1 = 0;
    for (let k = 0; k < inner; k++) {
      s0 += A[a0 + k] * B[j * inner + k];
      s1 += A[a1 + k] * B[j * inner + k];
    }
    out[upper * stride + j] = s0;
    out[lower * stride + j] = s1;
  }
}
