import { range, scratch } from '@undula/linalg-core/internal/arrays';
import { copy } from '@undula/linalg-core/internal/kernels';
import type { Product } from '../blocks/spec.js';
import { patternOf, type System } from '../model/system.js';
import { PairedTransition } from './paired-transition.js';

/** The step from one time's states to the next's. G is sparse, and is used as such. */
export class Transition {
  /** G C, from the latest call of `multiply`. */
  readonly GC: Float64Array;
  private readonly starts: Int32Array;
  private readonly columns: Int32Array;
  private readonly products: readonly Product[];
  /** Whether G is the identity at every time, as for levels and effects. */
  private readonly isIdentity: boolean;
  private readonly paired: PairedTransition | undefined;
  /** Failing that, where no row has more than two entries, as with seasonal factors: each row's two columns, and their weights. */
  private readonly pairs: { readonly columns: number[]; readonly weights: number[] } | undefined;

  constructor(private readonly system: System) {
    const rows = range(system.n).map((): number[] => []);
    this.products = system.spec.products;
    const entries = system.listEntries('G');
    for (const { row, column } of entries) rows[row].push(column);
    this.isIdentity =
      this.products.length === 0 &&
      system.spec.noise.length === 0 &&
      entries.every(({ row, column, value }) => row === column && value === 1);
    for (const { row, lagged, coefficient } of this.products) rows[row].push(lagged, coefficient);
    ({ starts: this.starts, columns: this.columns } = patternOf(rows));
    [this.GC] = scratch(system.n * system.n);
    if (this.products.length === 0) this.paired = PairedTransition.of(rows, system.G);
    if (!this.paired && rows.every(({ length }) => length <= 2)) {
      const columns: number[] = [];
      for (const [first = 0, second = first] of rows) columns.push(first, second);
      this.pairs = { columns, weights: columns.map(() => NaN) };
    }
  }

  /** Writes a = g(m) + h, and leaves in the system's G the Jacobian of g at m. */
  mean(m: Float64Array, a: Float64Array): void {
    const { paired, system } = this;
    if (paired) paired.mean(m, system.h, a);
    else this.linearize(m, a);
  }

  private linearize(m: Float64Array, a: Float64Array): void {
    const { G, h, n } = this.system;
    const { products } = this;
    for (let p = 0; p < products.length; p++) {
      const { row, lagged, coefficient, constrained } = products[p];
      G[row * n + lagged] = constrained ? Math.tanh(m[coefficient]) : m[coefficient];
      G[row * n + coefficient] = 0;
    }
    this.apply(m, a);
    for (let i = 0; i < n; i++) a[i] += h[i];
    for (let p = 0; p < products.length; p++) {
      const { row, lagged, coefficient, constrained } = products[p];
      G[row * n + coefficient] = m[lagged] * (constrained ? 1 - G[row * n + lagged] ** 2 : 1);
    }
  }

  /** Adds the pulses of the first time, at which the states do not otherwise move, to its prior. */
  addFirstPulses(a: Float64Array, R: Float64Array): void {
    const { G, n, spec } = this.system;
    for (const { target, row, column, value } of spec.entries) {
      if (target !== 'G' || typeof value !== 'object') continue;
      const pulse = G[row * n + column];
      a[row] += pulse * a[column];
      for (let j = 0; j < n; j++) R[row * n + j] += pulse * R[column * n + j];
      for (let i = 0; i < n; i++) R[i * n + row] += pulse * R[i * n + column];
    }
  }

  /** out = G x. */
  apply(x: Float64Array, out: Float64Array): void {
    if (this.isIdentity) return copy(out, x);
    const { G, n } = this.system;
    const { starts, columns } = this;
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let p = starts[i]; p < starts[i + 1]; p++) sum += G[i * n + columns[p]] * x[columns[p]];
      out[i] = sum;
    }
  }

  /** Sets `GC`, for the covariance that begins at `offset`. */
  multiply(C: Float64Array, offset = 0): void {
    const { G, n } = this.system;
    const { starts, columns, GC } = this;
    for (let i = 0; i < n; i++) {
      const row = i * n;
      const end = starts[i + 1];
      let p = starts[i];
      if (p === end) GC.fill(0, row, row + n);
      // Most rows have one entry or two, so they are taken in pairs.
      for (let kept = false; p < end; p += 2, kept = true) {
        const first = offset + columns[p] * n;
        const second = p + 1 < end ? offset + columns[p + 1] * n : first;
        const u = G[row + columns[p]];
        const v = p + 1 < end ? G[row + columns[p + 1]] : 0;
        for (let j = 0; j < n; j++)
          GC[row + j] = (kept ? GC[row + j] : 0) + u * C[first + j] + v * C[second + j];
      }
    }
  }

  /** Writes P = G C Gᵀ, exactly symmetric. P may be C itself. */
  covariance(C: Float64Array, P: Float64Array): void {
    const { G, n } = this.system;
    const { starts, columns, GC } = this;
    if (this.isIdentity) return copy(P, C);
    if (this.paired) return this.paired.covariance(C, P);
    if (this.pairs && P !== C) return this.covarianceByPairs(C, P, this.pairs);
    this.multiply(C);
    for (let j = 0; j < n; j++) {
      const row = j * n;
      const from = starts[j];
      const to = starts[j + 1];
      for (let i = j; i < n; i++) {
        let sum = 0;
        for (let p = from; p < to; p++) sum += G[row + columns[p]] * GC[i * n + columns[p]];
        P[i * n + j] = P[row + i] = sum;
      }
    }
  }

  /** Each entry of P in one pass, from four of C. */
  private covarianceByPairs(
    C: Float64Array,
    P: Float64Array,
    { columns, weights }: { columns: number[]; weights: number[] },
  ): void {
    const { G, n } = this.system;
    for (let i = 0; i < n; i++) {
      const first = columns[2 * i];
      const second = columns[2 * i + 1];
      const u = (weights[2 * i] = G[i * n + first]);
      const v = (weights[2 * i + 1] = second === first ? 0 : G[i * n + second]);
      for (let j = 0; j <= i; j++) {
        const left = columns[2 * j];
        const right = columns[2 * j + 1];
        P[i * n + j] = P[j * n + i] =
          weights[2 * j] * (u * C[first * n + left] + v * C[second * n + left]) +
          weights[2 * j + 1] * (u * C[first * n + right] + v * C[second * n + right]);
      }
    }
  }
}
