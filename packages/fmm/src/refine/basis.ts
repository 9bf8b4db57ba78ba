import { scratch } from '@undula/linalg-core/internal/arrays';
import { dot, multiplySymmetric } from '@undula/linalg-core/internal/kernels';
import type { Signal } from '../model/signal.js';
import type { Layout } from './layout.js';

/** A sum of squares below this share of the total has lost too many digits in the Gram matrix. */
const CANCELLED = 1e-4;

/**
 * The rows 1, then cos φ, sin φ, cos 2φ and sin 2φ for each wave, then any terms, at the data's times.
 *
 * They span the model and all of its derivatives, because ∂φ/∂log ω = sin φ and ∂φ/∂α is linear in
 * cos φ. So one Gram matrix, of these rows and then each channel's data, holds all that a step
 * needs, for every channel and every restriction.
 */
export class Basis {
  readonly size: number;
  /** The length of a row of the Gram matrix. */
  readonly stride: number;
  private readonly rows: Float64Array;
  private readonly gram: Float64Array;
  private readonly partialGram: Float64Array;
  /** A curve as a combination of the rows. */
  private readonly weights: Float64Array;

  constructor(
    private readonly signal: Signal,
    private readonly layout: Layout,
  ) {
    const n = signal.length;
    this.size = 1 + 4 * layout.waves + layout.terms;
    this.stride = this.size + layout.channels;
    [this.rows, this.gram, this.partialGram, this.weights] = scratch(
      this.stride * n,
      this.stride * this.stride,
      this.stride * this.size,
      this.size,
    );
    this.rows.fill(1, 0, n);
    for (let k = 0; k < layout.terms; k++) this.rows.set(signal.terms[k], this.termRow(k) * n);
    for (const [c, { values }] of signal.channels.entries())
      this.rows.set(values, (this.size + c) * n);
  }

  termRow(k: number): number {
    return 1 + 4 * this.layout.waves + k;
  }

  moveTo(x: Float64Array): void {
    const { rows, layout, signal } = this;
    const n = signal.length;
    for (let j = 0; j < layout.waves; j++) {
      signal.circle.harmonics(
        x[layout.alpha(j)],
        Math.exp(x[layout.logOmega(j)]),
        rows,
        (1 + 4 * j) * n,
      );
    }
    multiplySymmetric(this.gram, rows, rows, this.stride, n);
  }

  /** Whether the channel has every time. All that do have one Gram matrix. */
  isComplete(channel: number): boolean {
    return this.signal.channels[channel].missing.length === 0;
  }

  /** The Gram matrix over the times that this channel has, with its data in column `size + channel`. Valid until the next call. */
  gramOf(channel: number): Float64Array {
    const { rows, size, stride, partialGram } = this;
    const n = this.signal.length;
    const { missing } = this.signal.channels[channel];
    if (missing.length === 0) return this.gram;
    partialGram.set(this.gram.subarray(0, partialGram.length));
    for (const i of missing) {
      for (let a = 0; a < size; a++) {
        for (let b = 0; b < size; b++)
          partialGram[a * stride + b] -= rows[a * n + i] * rows[b * n + i];
      }
    }
    return partialGram;
  }

  /** Writes each row's inner product with the channel's residual, and returns the residual's sum of squares. */
  residual(channel: number, x: Float64Array, products: Float64Array): number {
    const { weights, layout, size, stride } = this;
    weights[0] = x[layout.M(channel)];
    for (let j = 0; j < layout.waves; j++) {
      weights[1 + 4 * j] = x[layout.A(channel, j)] * Math.cos(x[layout.beta(channel, j)]);
      weights[2 + 4 * j] = -x[layout.A(channel, j)] * Math.sin(x[layout.beta(channel, j)]);
    }
    for (let k = 0; k < layout.terms; k++)
      weights[this.termRow(k)] = x[layout.coefficient(channel, k)];
    const gram = this.gramOf(channel);
    const total = this.gram[(size + channel) * (stride + 1)];
    let squares = total;
    for (let a = 0; a < size; a++) {
      const withData = gram[a * stride + size + channel];
      products[a] = withData - dot(gram, a * stride, weights, 0, size);
      squares -= weights[a] * (withData + products[a]);
    }
    return squares > CANCELLED * total ? squares : this.sumSquares(channel);
  }

  private sumSquares(channel: number): number {
    const { rows, weights } = this;
    const { values, missing } = this.signal.channels[channel];
    const errors = values.slice();
    for (const [a, weight] of weights.entries()) {
      for (let i = 0; weight !== 0 && i < errors.length; i++)
        errors[i] -= weight * rows[a * errors.length + i];
    }
    for (const i of missing) errors[i] = 0;
    return dot(errors, 0, errors, 0, errors.length);
  }
}
