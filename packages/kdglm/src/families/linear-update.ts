import { allocate } from '@undula/linalg-core/internal/arrays';
import { carryChange } from '@undula/linalg-core/internal/kernels';

/** A Q* this far below Q would be lost in the rounding of their difference, so it is added on its own. */
const DRASTIC = 1e-3;

/**
 * Linear Bayes: carries a change in the moments of k predictors over to the n states. With
 * A = R F Q⁻, it is m = a + A(f* − f) and C = R + A(Q* − Q)Aᵀ.
 */
export class LinearUpdate {
  readonly f: Float64Array;
  readonly Q: Float64Array;
  readonly fAfter: Float64Array;
  readonly QAfter: Float64Array;
  /** Fᵀ R, one row a predictor. */
  readonly cross: Float64Array;
  /** Aᵀ, with one row a predictor. */
  private readonly gain: Float64Array;
  private readonly work: readonly [Float64Array, Float64Array, Float64Array];

  constructor(
    private readonly k: number,
    private readonly n: number,
  ) {
    const arrays = allocate(k, k * k, k, k * k, k * n, k * n, k * k, k * n);
    [this.f, this.Q, this.fAfter, this.QAfter, this.cross, this.gain] = arrays;
    this.work = [arrays[6], this.gain, arrays[7]];
  }

  /** Updates the mean, and the lower triangle of the covariance. */
  apply(mean: Float64Array, cov: Float64Array): void {
    if (this.k === 1) this.applyRankOne(mean, cov);
    else carryChange(mean, cov, this, this.work);
  }

  /** For one predictor: writes both triangles of C from R, and keeps the gain. */
  writeCovariance(R: Float64Array, C: Float64Array): void {
    const { n, cross, gain } = this;
    const Q = this.Q[0];
    const QAfter = this.QAfter[0];
    const drastic = QAfter < DRASTIC * Q;
    for (let i = 0; i < n; i++) {
      const lost = Q > 0 ? cross[i] : 0;
      const kept = (gain[i] = Q > 0 ? lost / Q : 0) * QAfter;
      const first = drastic ? lost : lost - kept;
      const second = drastic ? kept : 0;
      for (let j = 0, cell = i * n, mirror = i; j <= i; j++, cell++, mirror += n)
        C[cell] = C[mirror] = R[cell] - first * gain[j] + second * gain[j];
    }
  }

  /** For one predictor: writes m, with the latest gain. */
  writeMean(a: Float64Array, m: Float64Array): void {
    const { n, gain } = this;
    const shift = this.fAfter[0] - this.f[0];
    for (let i = 0; i < n; i++) m[i] = a[i] + gain[i] * shift;
  }

  private applyRankOne(mean: Float64Array, cov: Float64Array): void {
    const { n, cross, gain } = this;
    const Q = this.Q[0];
    if (!(Q > 0)) return;
    const shift = this.fAfter[0] - this.f[0];
    const drastic = this.QAfter[0] < DRASTIC * Q;
    for (let i = 0; i < n; i++) {
      const A = (gain[i] = cross[i] / Q);
      const lost = cross[i];
      const kept = A * this.QAfter[0];
      mean[i] += A * shift;
      const row = i * n;
      if (drastic)
        for (let j = 0; j <= i; j++) cov[row + j] = cov[row + j] - lost * gain[j] + kept * gain[j];
      else subtractScaled(cov, row, lost - kept, gain, i + 1);
    }
  }
}

/** x[at + j] −= weight × y[j], for j below `count`. Unrolled, because large models spend most of their filter here. */
function subtractScaled(
  x: Float64Array,
  offset: number,
  weight: number,
  y: Float64Array,
  count: number,
): void {
  let j = 0;
  for (; j + 4 <= count; j += 4, offset += 4) {
    x[offset] -= weight * y[j];
    x[offset + 1] -= weight * y[j + 1];
    x[offset + 2] -= weight * y[j + 2];
    x[offset + 3] -= weight * y[j + 3];
  }
  for (; j < count; j++, offset++) x[offset] -= weight * y[j];
}
