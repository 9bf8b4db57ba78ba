// Matrices are row-major. `out` must not be one of the inputs.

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

/** out = A Bᵀ, n × n, for a product known to be symmetric. The result is exactly so. */
export function multiplySymmetric(
  out: Float64Array,
  A: Float64Array,
  B: Float64Array,
  n: number,
  inner: number,
): void {
  for (let i = 0; i < n; i++) {
    for (let j = 0; j <= i; j++) {
      out[i * n + j] = out[j * n + i] = dot(A, i * inner, B, j * inner, inner);
    }
  }
}
