import { range } from '@undula/linalg-core/internal/arrays';
import { fitSerialNoise, serialDegrees } from '../inference/serial-noise.js';
import { inner, type Matrix, type Regression } from '../model/least-squares.js';
import { pick } from './observations.js';

/** The covariance of a regression's coefficients when errors at nearby times are alike: R⁻¹QᵀΣQR⁻ᵀ. */
export function estimateSerialCovariance(
  regression: Regression,
  times: Float64Array,
  residuals: Float64Array,
): { covariance: Matrix; degrees: (term: number) => number } {
  const order = range(times.length).sort((a, b) => times[a] - times[b]);
  const directions = regression.directions.map((direction) => pick(direction, order));
  const { noise, variance } = fitSerialNoise(
    pick(times, order),
    directions,
    pick(residuals, order),
  );
  const half = directions.map((direction) => {
    const spread = noise.correlate(direction);
    return regression.coefficients(directions.map((other) => variance * inner(spread, other)));
  });
  const covariance = half.map((_, j) => regression.coefficients(half.map((row) => row[j])));
  const degrees = (j: number) =>
    serialDegrees(regression.degrees, covariance[j][j] / (variance * regression.covariance(j)));
  return { covariance, degrees };
}
