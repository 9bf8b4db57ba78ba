// AssemblyScript: semi-definite systems.
import { addProduct, sumOf } from './lanes';

/** OUT = (A⁻ X)ᵀ, all n × n. OUT holds A and then X at first. A and X are scratch, with rows of `width`, a multiple of 8. */
export function solveTransposed(
  OUT: usize,
  A: usize,
  X: usize,
  n: i32,
  width: i32,
  tolerance: f64,
): void {
  const stride = (width as usize) << 3;
  pad(A, OUT, n, n, width);
  pad(X, OUT + ((n * n) << 3), n, n, width);
  ldl(A, n, stride, tolerance);
  solveColumns(A, X, n, stride);
  for (let i = 0; i < n; i++) {
    for (let j = 0; j < n; j++)
      store<f64>(OUT + ((i * n + j) << 3), load<f64>(X + j * stride + (i << 3)));
  }
}

export function ldl(A: usize, n: i32, stride: usize, tolerance: f64): void {
  for (let i = 0; i < n; i++) {
    const row = A + i * stride;
    for (let j = 1; j < i; j++)
      store<f64>(row + (j << 3), load<f64>(row + (j << 3)) - dot(row, A + j * stride, j));
    const diagonal = load<f64>(row + (i << 3));
    let pivot = diagonal;
    for (let j = 0; j < i; j++) {
      const d = load<f64>(A + j * stride + (j << 3));
      const scaled = load<f64>(row + (j << 3));
      const entry = d > 0 ? scaled / d : 0;
      pivot -= entry * scaled;
      store<f64>(row + (j << 3), entry);
    }
    store<f64>(row + (i << 3), pivot > 0 && pivot > tolerance * diagonal ? pivot : 0);
  }
}

function dot(A: usize, B: usize, length: i32): f64 {
  let even = f64x2.splat(0);
  let odd = even;
  let k = 0;
  for (; k + 4 <= length; k += 4, A += 32, B += 32) {
    even = addProduct(even, v128.load(A), v128.load(B));
    odd = addProduct(odd, v128.load(A, 16), v128.load(B, 16));
  }
  let sum = sumOf(f64x2.add(even, odd));
  for (; k < length; k++, A += 8, B += 8) sum += load<f64>(A) * load<f64>(B);
  return sum;
}

/** X ← (L D Lᵀ)⁻ X, eight columns at a time. */
export function solveColumns(FACTOR: usize, X: usize, n: i32, stride: usize): void {
  for (let strip = X; strip < X + stride; strip += 64) {
    for (let i = 1; i < n; i++)
      eliminate(strip + i * stride, 1, FACTOR + i * stride, 8, strip, stride, i);
    for (let i = n - 1; i >= 0; i--) {
      const diagonal = FACTOR + i * stride + (i << 3);
      const pivot = load<f64>(diagonal);
      const row = strip + i * stride;
      eliminate(
        row,
        pivot > 0 ? 1 / pivot : 0,
        diagonal + stride,
        stride,
        row + stride,
        stride,
        n - 1 - i,
      );
    }
  }
}

/** Eight entries of ROW become `scale` times themselves, less a weighted sum of `count` other rows. */
export function eliminate(
  ROW: usize,
  scale: f64,
  WEIGHTS: usize,
  step: usize,
  OTHERS: usize,
  stride: usize,
  count: i32,
): void {
  const factor = f64x2.splat(scale);
  let s0 = f64x2.splat(0);
  let s1 = s0,
    s2 = s0,
    s3 = s0;
  for (let k = 0; k < count; k++, WEIGHTS += step, OTHERS += stride) {
    const weight = v128.load64_splat(WEIGHTS);
    s0 = addProduct(s0, weight, v128.load(OTHERS));
    s1 = addProduct(s1, weight, v128.load(OTHERS, 16));
    s2 = addProduct(s2, weight, v128.load(OTHERS, 32));
    s3 = addProduct(s3, weight, v128.load(OTHERS, 48));
  }
  v128.store(ROW, f64x2.sub(f64x2.mul(factor, v128.load(ROW)), s0));
  v128.store(ROW, f64x2.sub(f64x2.mul(factor, v128.load(ROW, 16)), s1), 16);
  v128.store(ROW, f64x2.sub(f64x2.mul(factor, v128.load(ROW, 32)), s2), 32);
  v128.store(ROW, f64x2.sub(f64x2.mul(factor, v128.load(ROW, 48)), s3), 48);
}

/** Copies rows of n numbers, which follow each other, to rows that zeros lengthen to `width`. */
export function pad(TO: usize, FROM: usize, rows: i32, n: i32, width: i32): void {
  for (let i = 0; i < rows; i++) {
    const from = FROM + ((i * n) << 3);
    const to = TO + ((i * width) << 3);
    let j = 0;
    for (; j + 2 <= n; j += 2) v128.store(to + (j << 3), v128.load(from + (j << 3)));
    for (; j < width; j++) store<f64>(to + (j << 3), j < n ? load<f64>(from + (j << 3)) : 0);
  }
}
