import { collect } from '@undula/linalg-core/internal/arrays';
import { extent, observed, variance } from '@undula/linalg-core/internal/statistics';
import { wrap } from './angles.js';
import { Circle } from './circle.js';
import type { Curve } from './curve.js';
import { addTerms } from './terms.js';

export interface Channel {
  /** The data, scaled to span [−½, ½], with 0 in place of a missing value. */
  readonly values: Float64Array;
  readonly missing: readonly number[];
  readonly centre: number;
  readonly range: number;
  /** The sum of squares of the scaled data about their mean. */
  readonly totalSquares: number;
}

/**
 * The data as the search sees them: scaled to a range of 1, with time counted from the first
 * observation. So the search takes the same path in any unit, and after any shift in time.
 */
export class Signal {
  readonly length: number;
  readonly times: Float64Array;
  readonly circle: Circle;
  readonly channels: readonly Channel[];
  /** Each channel's weight in the sum of squares. */
  readonly weights: Float64Array;
  /** The angle of the first observation. */
  readonly origin: number;

  /**
   * `angles` are the times in radians, over any number of cycles. The data are taken less the `terms`
   * times each channel's `known` coefficients, so the search finds only the change in those.
   */
  constructor(
    angles: Float64Array,
    series: readonly Float64Array[],
    readonly terms: readonly Float64Array[] = [],
    private readonly known: readonly (readonly number[])[] = [],
  ) {
    this.length = angles.length;
    this.origin = extent(angles)[0];
    this.times = angles.map((angle) => wrap(angle - this.origin));
    this.circle = Circle.of(this.times);
    this.channels = collect(series, (data, c) =>
      toChannel(terms.length > 0 ? addTerms(data.slice(), terms, known[c], -1) : data),
    );
    this.weights = new Float64Array(series.length).fill(1);
  }

  /** Sets the weights, from those of squares in each channel's own unit. */
  weigh(weights: readonly number[]): void {
    const scaled = this.channels.map(({ range }, c) => weights[c] * range * range);
    const largest = Math.max(...scaled);
    this.weights.set(scaled.map((weight) => weight / largest));
  }

  /** A channel's curve, in the data's own unit and time. */
  restore({ M, waves, coefficients }: Curve, channel: number): Curve {
    const { centre, range } = this.channels[channel];
    return {
      M: centre + range * M,
      waves: collect(waves, ({ A, alpha, beta, omega }) => ({
        A: range * A,
        alpha: wrap(alpha + this.origin),
        beta: wrap(beta),
        omega,
      })),
      ...(coefficients && {
        coefficients: coefficients.map((value, k) => this.known[channel][k] + range * value),
      }),
    };
  }

  /** The inverse of `restore`. */
  reduce({ M, waves, coefficients }: Curve, channel: number): Curve {
    const { centre, range } = this.channels[channel];
    return {
      M: (M - centre) / range,
      waves: waves.map((wave) => ({ ...wave, A: wave.A / range, alpha: wave.alpha - this.origin })),
      coefficients: coefficients?.map((value, k) => (value - this.known[channel][k]) / range),
    };
  }
}

function toChannel(series: Float64Array): Channel {
  const [low, high] = extent(series);
  const [centre, range] = [low / 2 + high / 2, high - low];
  const values = series.map((value) => (value - centre) / range);
  const present = observed(values);
  const missing: number[] = [];
  for (let i = 0; i < values.length; i++) {
    if (!Number.isNaN(values[i])) continue;
    missing.push(i);
    values[i] = 0;
  }
  return { values, missing, centre, range, totalSquares: variance(present) * (present.length - 1) };
}
