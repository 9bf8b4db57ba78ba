// AssemblyScript: dense products.
import { addProduct, sumOf } from './lanes';

/**
 * OUT = A Bᵀ, in tiles of 3 × 2. Larger ones do not stay in V8's fifteen registers. The caller pads
 * the rows of A and B to the even length `inner`. With `lower`, tiles above the diagonal are left out.
 */
export function multiplyTransposed(
  OUT: usize,
  A: usize,
  B: usize,
  rows: i32,
  columns: i32,
  inner: i32,
  outWidth: i32,
  lower: bool,
): void {
  const bytes = (inner as usize) << 3;
  for (let i = 0; i < rows; i += 3) {
    // A tile that overhangs the edge repeats the last row or column.
    const i1 = min(i + 1, rows - 1);
    const i2 = min(i + 2, rows - 1);
    const end = lower ? i2 + 1 : columns;
    for (let j = 0; j < end; j += 2) {
      const j1 = min(j + 1, columns - 1);
      // The addresses move, since V8 would work fixed ones out again at every step.
      let a0 = A + i * bytes,
        a1 = A + i1 * bytes,
        a2 = A + i2 * bytes,
        b0 = B + j * bytes,
        b1 = B + j1 * bytes;
      let s00 = f64x2.splat(0);
      let s01 = s00,
        s10 = s00,
        s11 = s00,
        s20 = s00,
        s21 = s00;
      for (const last = a0 + bytes; a0 < last; a0 += 16, a1 += 16, a2 += 16, b0 += 16, b1 += 16) {
        const y0 = v128.load(b0),
          y1 = v128.load(b1);
        let x = v128.load(a0);
        s00 = addProduct(s00, x, y0);
        s01 = addProduct(s01, x, y1);
        x = v128.load(a1);
        s10 = addProduct(s10, x, y0);
        s11 = addProduct(s11, x, y1);
        x = v128.load(a2);
        s20 = addProduct(s20, x, y0);
        s21 = addProduct(s21, x, y1);
      }
      storeTwo(OUT + ((i * outWidth) << 3), j, j1, s00, s01);
      storeTwo(OUT + ((i1 * outWidth) << 3), j, j1, s10, s11);
      storeTwo(OUT + ((i2 * outWidth) << 3), j, j1, s20, s21);
    }
  }
}

function storeTwo(ROW: usize, j0: i32, j1: i32, s0: v128, s1: v128): void {
  store<f64>(ROW + (j0 << 3), sumOf(s0));
  store<f64>(ROW + (j1 << 3), sumOf(s1));
}

/** X ← B X Bᵀ for a symmetric X, all n × n with rows padded to `width`. HALF is scratch. */
export function sandwich(X: usize, B: usize, HALF: usize, n: i32, width: i32): void {
  const stride = (width as usize) << 3;
  memory.fill(HALF, 0, n * stride);
  multiplyTransposed(HALF, B, X, n, n, width, width, false);
  multiplyTransposed(X, HALF, B, n, n, width, width, true);
  for (let i = 1; i < n; i++) {
    for (let j = 0; j < i; j++)
      store<f64>(X + j * stride + (i << 3), load<f64>(X + i * stride + (j << 3)));
  }
}
