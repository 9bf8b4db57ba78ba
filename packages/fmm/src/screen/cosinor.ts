import { toAngles } from '../inputs/clock.js';
import { TWO_PI, wrap } from '../model/angles.js';
import { inner, Regression } from '../model/least-squares.js';
import { withCosine } from './first-fit.js';

/** mesor + amplitude × cos(2π(t − acrophase)/period). */
export interface Cosinor {
  readonly mesor: number;
  readonly amplitude: number;
  readonly acrophase: number;
}

/** The least-squares cosine beside the baseline, whose coefficients come first. */
export interface CosineFit {
  readonly coefficients: readonly number[];
  readonly residual: Float64Array;
  readonly period: number;
  readonly SSE: number;
}

/** Fits a cosine of one period to series after series on the same times. */
export function cosineFitter(
  times: Float64Array,
  baseline: readonly Float64Array[],
  period: number,
): (values: Float64Array) => CosineFit {
  const columns = withCosine(baseline, toAngles(times, period));
  const regression = new Regression(times.length, columns);
  return (values) => {
    const { coefficients, residuals: residual } = regression.fit(values);
    return { coefficients, residual, period, SSE: inner(residual, residual) };
  };
}

export function toCosinor({ coefficients, period }: CosineFit): Cosinor {
  const [c, s] = coefficients.slice(-2);
  return {
    mesor: coefficients[0],
    amplitude: Math.hypot(c, s),
    acrophase: wrap(Math.atan2(s, c) * (period / TWO_PI), period),
  };
}
