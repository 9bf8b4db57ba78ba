import type { Product } from '../blocks/spec.js';
import { patternOf, type System } from '../model/system.js';

/** The step from one time's states to the next's. G is sparse, and is used as such. */
export class Transition {
  /** G C, from the latest call of `multiply`. */
  readonly GC: Float64Array;
  private readonly starts: Int32Array;
  private readonly columns: Int32Array;
  private readonly products: readonly Product[];

  constructor(private readonly system: System) {
    const rows = Array.from({ length: system.n }, (): number[] => []);
    this.products = system.spec.products;
    for (const { row, column } of system.entriesOf('G')) rows[row].push(column);
    for (const { row, lagged, coefficient } of this.products) rows[row].push(lagged, coefficient);
    ({ starts: this.starts, columns: this.columns } = patternOf(rows));
    this.GC = new Float64Array(system.n * system.n);
  }

  /** Writes a = g(m) + h, and leaves in the system's G the Jacobian of g at m. */
  mean(m: Float64Array, a: Float64Array): void {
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

  /** out = G x. */
  apply(x: Float64Array, out: Float64Array): void {
    const { G, n } = this.system;
    const { starts, columns } = this;
    for (let i = 0; i < n; i++) {
      let sum = 0;
      for (let p = starts[i]; p < starts[i + 1]; p++) sum += G[i * n + columns[p]] * x[columns[p]];
      out[i] = sum;
    }
  }

  /** Sets `GC`, for the covariance that begins at `at`. */
  multiply(C: Float64Array, at = 0): void {
    const { G, n } = this.system;
    const { starts, columns, GC } = this;
    for (let i = 0; i < n; i++) {
      const row = i * n;
      const end = starts[i + 1];
      let p = starts[i];
      if (p === end) GC.fill(0, row, row + n);
      // Most rows have one entry or two, so they are taken in pairs.
      for (let kept = false; p < end; p += 2, kept = true) {
        const first = at + columns[p] * n;
        const second = p + 1 < end ? at + columns[p + 1] * n : first;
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
    this.multiply(C);
    for (let j = 0; j < n; j++) {
      const from = starts[j];
      const to = starts[j + 1];
      for (let i = j; i < n; i++) {
        let sum = 0;
        for (let p = from; p < to; p++) sum += G[j * n + columns[p]] * GC[i * n + columns[p]];
        P[i * n + j] = P[j * n + i] = sum;
      }
    }
  }
}
