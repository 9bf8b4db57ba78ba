/**
 * A G under which each state mixes with one other at most, as in a level with a slope, harmonics,
 * effects and noise. It is then made of 2 × 2 blocks, and so is the work of G C Gᵀ.
 */
export class PairedTransition {
  /** Each block's four entries of G, as the latest `covariance` read them. */
  private readonly weights: number[];

  /** `pairs` has the two states of each block. A state that is left over is paired with itself. */
  private constructor(
    private readonly pairs: readonly number[],
    private readonly G: Float64Array,
    private readonly n: number,
  ) {
    this.weights = new Array<number>(2 * pairs.length).fill(NaN);
  }

  /** One for a G of this form, given the columns that each of its rows may use. */
  static of(rows: readonly (readonly number[])[], G: Float64Array): PairedTransition | undefined {
    const n = rows.length;
    const partners = new Array<number>(n).fill(-1);
    for (let i = 0; i < n; i++) {
      for (const j of rows[i]) {
        if (j === i || partners[i] === j) continue;
        if (partners[i] >= 0 || partners[j] >= 0) return undefined;
        [partners[i], partners[j]] = [j, i];
      }
    }
    const pairs: number[] = [];
    for (let i = 0; i < n; i++) if (partners[i] > i) pairs.push(i, partners[i]);
    for (let i = 0; i < n; i++) if (partners[i] < 0) pairs.push(i);
    if (n % 2 === 1) pairs.push(pairs[n - 1]);
    return new PairedTransition(pairs, G, n);
  }

  /** out = G x + h. */
  mean(x: Float64Array, h: Float64Array, out: Float64Array): void {
    const { pairs, G, n } = this;
    for (let p = 0; p < pairs.length; p += 2) {
      const i = pairs[p];
      const j = pairs[p + 1];
      const first = x[i];
      const second = x[j];
      out[i] = G[i * n + i] * first + G[i * n + j] * second + h[i];
      out[j] = (i === j ? 0 : G[j * n + i] * first) + G[j * n + j] * second + h[j];
    }
  }

  /** Writes P = G C Gᵀ, exactly symmetric. P may be C itself. */
  covariance(C: Float64Array, P: Float64Array): void {
    const { pairs, weights, G, n } = this;
    for (let p = 0; p < pairs.length; p += 2) {
      const i = pairs[p];
      const j = pairs[p + 1];
      const upper = i * n;
      const lower = j * n;
      const a = (weights[2 * p] = G[upper + i]);
      const b = (weights[2 * p + 1] = i === j ? 0 : G[upper + j]);
      const c = (weights[2 * p + 2] = i === j ? 0 : G[lower + i]);
      const d = (weights[2 * p + 3] = G[lower + j]);
      for (let q = 0; q <= p; q += 2) {
        const k = pairs[q];
        const l = pairs[q + 1];
        const e = weights[2 * q];
        const f = weights[2 * q + 1];
        const g = weights[2 * q + 2];
        const h = weights[2 * q + 3];
        const w = C[upper + k];
        const x = C[upper + l];
        const y = C[lower + k];
        const z = C[lower + l];
        // This block of G C, and then its product with the transpose of G's block q.
        const ik = a * w + b * y;
        const il = a * x + b * z;
        const jk = c * w + d * y;
        const jl = c * x + d * z;
        P[upper + k] = P[k * n + i] = ik * e + il * f;
        P[upper + l] = P[l * n + i] = ik * g + il * h;
        P[lower + k] = P[k * n + j] = jk * e + jl * f;
        P[lower + l] = P[l * n + j] = jk * g + jl * h;
      }
    }
  }
}
