// AssemblyScript: the linear Bayes update of n states, from a change in k predictors.
import { eliminate, ldl, pad, solveColumns } from './solve';

/**
 * From COV on lie the states' covariance, `cross`, Q, Q* and f − f*. MEAN is followed by scratch
 * for 3k rows. Those rows and its own are `width` long, a multiple of 8 that holds n and k.
 */
export function carryChange(
  COV: usize,
  MEAN: usize,
  n: i32,
  k: i32,
  width: i32,
  tolerance: f64,
): void {
  const stride = (width as usize) << 3;
  const CROSS = COV + ((n * n) << 3);
  const Q = CROSS + ((k * n) << 3);
  const AFTER = Q + ((k * k) << 3);
  const FALL = AFTER + ((k * k) << 3);
  const FACTOR = MEAN + stride;
  const GAIN = FACTOR + k * stride;
  const LOSS = GAIN + k * stride;
  pad(FACTOR, Q, k, k, width);
  pad(GAIN, CROSS, k, n, width);
  memory.copy(LOSS, GAIN, k * stride);
  ldl(FACTOR, k, stride, tolerance);
  solveColumns(FACTOR, GAIN, k, stride);
  for (let strip: usize = 0; strip < stride; strip += 64) {
    eliminate(MEAN + strip, 1, FALL, 8, GAIN + strip, stride, k);
    for (let a = 0; a < k; a++)
      eliminate(LOSS + a * stride + strip, 1, AFTER + ((a * k) << 3), 8, GAIN + strip, stride, k);
  }
  subtractProductLower(COV, GAIN, LOSS, n, k, stride);
}

/** Takes Aᵀ B, for A and B of k rows, from the lower triangle of the n × n matrix X. */
function subtractProductLower(X: usize, A: usize, B: usize, n: i32, k: i32, stride: usize): void {
  for (let i = 0; i < n; i++, X += n << 3, A += 8) {
    const end = A + k * stride;
    let j = 0;
    // Past the diagonal a row has room for a whole strip, except near the last column.
    for (; j <= i && j + 8 <= n; j += 8)
      eliminate(X + (j << 3), 1, A, stride, B + (j << 3), stride, k);
    for (; j <= i; j++) {
      let sum = load<f64>(X + (j << 3));
      for (let a = A, b = B + (j << 3); a < end; a += stride, b += stride)
        sum -= load<f64>(a) * load<f64>(b);
      store<f64>(X + (j << 3), sum);
    }
  }
}
