import { collect, scratch } from '@undula/linalg-core/internal/arrays';
import { sum } from '@undula/linalg-core/internal/statistics';
import { type Curve, waveValues } from './curve.js';
import { inner } from './least-squares.js';
import type { Signal } from './signal.js';

/** Σ(data − fitted)², over the data that are there. */
export function sumOfSquares(data: Float64Array, fitted: ArrayLike<number>): number {
  let squares = 0;
  for (let i = 0; i < data.length; i++) {
    const error = data[i] - fitted[i];
    if (!Number.isNaN(error)) squares += error * error;
  }
  return squares;
}

export function rSquared(data: Float64Array, fitted: ArrayLike<number>): number {
  const deviations = centred(data, data);
  return 1 - sumOfSquares(data, fitted) / inner(deviations, deviations);
}

/** A series at the times that the data have, less its mean there. */
function centred(series: Float64Array, data: Float64Array): Float64Array {
  const [present] = scratch(data.length);
  let count = 0;
  let total = 0;
  for (let i = 0; i < data.length; i++)
    if (!Number.isNaN(data[i])) total += present[count++] = series[i];
  const centre = total / count;
  for (let i = 0; i < count; i++) present[i] -= centre;
  return count < data.length ? present.subarray(0, count) : present;
}

/** A regression of data on waves that takes them in one at a time, by Gram-Schmidt. */
class Stepwise {
  private readonly data: Float64Array;
  private readonly waves: Float64Array[];
  private readonly sizes: number[];
  private readonly totalSquares: number;
  private readonly left: Set<number>;

  constructor(data: Float64Array, waves: readonly Float64Array[]) {
    this.data = centred(data, data);
    this.totalSquares = inner(this.data, this.data);
    this.waves = collect(waves, (wave) => centred(wave, data));
    this.left = new Set(waves.keys());
    this.sizes = collect(this.waves, (wave) => inner(wave, wave));
  }

  /** What wave j would add to R². */
  gain(j: number): number {
    const { data, waves } = this;
    const size = inner(waves[j], waves[j]);
    if (!(size > 1e-20 * this.sizes[j])) return 0;
    const product = inner(waves[j], data);
    return (product / size) * (product / this.totalSquares);
  }

  /** Takes wave j in, and returns what it added. */
  enter(j: number): number {
    const gain = this.gain(j);
    const entered = this.waves[j];
    const size = inner(entered, entered);
    this.left.delete(j);
    for (const k of gain > 0 ? this.left : []) {
      const wave = this.waves[k];
      const slope = inner(wave, entered) / size;
      for (let i = 0; i < wave.length; i++) wave[i] -= slope * entered[i];
    }
    return gain;
  }
}

/** What each wave adds to the R² of the regression on the waves before it. */
export function varianceShares(data: Float64Array, waves: readonly Float64Array[]): number[] {
  const regression = new Stepwise(data, waves);
  return collect(waves, (_, j) => regression.enter(j));
}

/** The waves' indices, each the one that then adds most to the channels' R². */
export function greedyOrder(signal: Signal, curves: readonly Curve[]): number[] {
  const left = collect(curves[0].waves, (_, j) => j);
  if (left.length === 1) return left;
  const regressions = collect(signal.channels, ({ values, missing }, c) => {
    const data = values.slice();
    for (const i of missing) data[i] = NaN;
    return new Stepwise(
      data,
      collect(curves[c].waves, (wave) => waveValues(wave, signal.circle)),
    );
  });
  return collect(curves[0].waves, () => {
    const gains = collect(left, (j) =>
      sum(collect(regressions, (regression) => regression.gain(j))),
    );
    const [next] = left.splice(gains.indexOf(Math.max(...gains)), 1);
    for (const regression of regressions) regression.enter(next);
    return next;
  });
}
