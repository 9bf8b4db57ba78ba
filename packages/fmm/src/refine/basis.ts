import { multiplySymmetric, multiplyTransposed } from '@undula/linalg-core/internal';
import type { Signal } from '../model/signal.js';
import type { Layout } from './layout.js';

/**
 * The rows 1, then cos φ, sin φ, cos 2φ and sin 2φ for each wave, at the data's times.
 *
 * They span the model and all of its derivatives, because ∂φ/∂log ω = sin φ and ∂φ/∂α is linear in
 * cos φ. So one Gram matrix serves every channel and every restriction.
 */
export class Basis {
  readonly size: number;
  readonly rows: Float64Array;
  private readonly gram: Float64Array;
  private readonly partialGram: Float64Array;

  constructor(
    private readonly signal: Signal,
    private readonly layout: Layout,
  ) {
    this.size = 1 + 4 * layout.waves;
    this.rows = new Float64Array(this.size * signal.length).fill(1, 0, signal.length);
    this.gram = new Float64Array(this.size * this.size);
    this.partialGram = new Float64Array(this.size * this.size);
  }

  moveTo(x: Float64Array): void {
    const { rows, layout, signal, size } = this;
    const n = signal.length;
    for (let j = 0; j < layout.waves; j++) {
      const at = (1 + 4 * j) * n;
      signal.circle.phases(x[layout.alpha(j)], Math.exp(x[layout.logOmega(j)]), rows, at);
      for (let i = at; i < at + n; i++) {
        const sin = rows[i + n];
        rows[i + 2 * n] = 1 - 2 * sin * sin;
        rows[i + 3 * n] = 2 * sin * rows[i];
      }
    }
    multiplySymmetric(this.gram, rows, rows, size, n);
  }

  /** The Gram matrix over the times that this channel has. It is valid until the next call. */
  gramOf(channel: number): Float64Array {
    const { rows, size, partialGram } = this;
    const n = this.signal.length;
    const { missing } = this.signal.channels[channel];
    if (missing.length === 0) return this.gram;
    partialGram.set(this.gram);
    for (const i of missing) {
      for (let a = 0; a < size; a++) {
        for (let b = 0; b < size; b++)
          partialGram[a * size + b] -= rows[a * n + i] * rows[b * n + i];
      }
    }
    return partialGram;
  }

  /** out = each row's inner product with a series. */
  project(out: Float64Array, series: Float64Array): void {
    multiplyTransposed(out, series, this.rows, 1, this.size, this.signal.length);
  }

  /** Writes the channel's data less its curve, with 0 where data are missing. */
  residualOf(channel: number, x: Float64Array, out: Float64Array): void {
    const { rows, layout } = this;
    const n = this.signal.length;
    const { values, missing } = this.signal.channels[channel];
    const M = x[layout.M(channel)];
    for (let i = 0; i < n; i++) out[i] = values[i] - M;
    for (let j = 0; j < layout.waves; j++) {
      const A = x[layout.A(channel, j)];
      const c = A * Math.cos(x[layout.beta(channel, j)]);
      const s = A * Math.sin(x[layout.beta(channel, j)]);
      const at = (1 + 4 * j) * n;
      for (let i = 0; i < n; i++) out[i] -= c * rows[at + i] - s * rows[at + n + i];
    }
    for (const i of missing) out[i] = 0;
  }
}
