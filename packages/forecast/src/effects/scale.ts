import { extent, mean, observed } from '@undula/linalg-core/internal/statistics';

/** A Box–Cox transformation. */
export interface Scale {
  readonly forward: (value: number) => number;
  readonly back: (z: number) => number;
  /** The logarithm of the derivative, which makes the likelihoods of different scales comparable. */
  readonly logSlope: (value: number) => number;
}

/** The scale of a power, for values such as these. Zeros are lifted by half the least other value, and negative values keep their own scale. */
export function makeScale(values: Float64Array, wanted: number): Scale {
  const seen = observed(values);
  const [least, most] = extent(seen);
  const power = least < 0 || most === 0 ? 1 : wanted;
  const shift = power < 1 && least === 0 ? extent(seen.filter((value) => value > 0))[0] / 2 : 0;
  const unit = mean(seen.map(Math.abs)) + shift || 1;
  const ratio = (value: number) => (value + shift) / unit;
  const root = 1 / power;
  return {
    forward: (value) => (power === 0 ? Math.log(ratio(value)) : ratio(value) ** power / power),
    back: (z) =>
      unit * (power === 1 ? z : power === 0 ? Math.exp(z) : Math.max(power * z, 0) ** root) - shift,
    logSlope: (value) => (power === 1 ? 0 : (power - 1) * Math.log(ratio(value))) - Math.log(unit),
  };
}
