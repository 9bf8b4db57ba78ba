import { lastAtMost } from '@undula/linalg-core/internal/statistics';

/** Across a gap of more seconds than this, a spline would swing, so it is bridged by a line. */
const LONGEST_CURVE = 4;

/** The second derivatives of the natural cubic spline through the points, which starts anew after a long gap. */
function solveCurvatures(x: Float64Array, y: Float64Array): Float64Array {
  const curvatures = new Float64Array(x.length);
  const factors = new Float64Array(x.length);
  for (let i = 1; i < x.length - 1; i++) {
    const [before, after] = [x[i] - x[i - 1], x[i + 1] - x[i]];
    if (Math.max(before, after) > LONGEST_CURVE) continue;
    const bend = 6 * ((y[i + 1] - y[i]) / after - (y[i] - y[i - 1]) / before);
    const pivot = 2 * (before + after) - before * factors[i - 1];
    factors[i] = after / pivot;
    curvatures[i] = (bend - before * curvatures[i - 1]) / pivot;
  }
  for (let i = x.length - 2; i > 0; i--) curvatures[i] -= factors[i] * curvatures[i + 1];
  return curvatures;
}

/** The cubic spline through the points, `rate` times a second from the first to the last. */
export function resample(x: Float64Array, y: Float64Array, rate: number): Float64Array {
  const curvatures = solveCurvatures(x, y);
  return new Float64Array(Math.floor((x[x.length - 1] - x[0]) * rate) + 1).map((_, k) => {
    const time = x[0] + k / rate;
    const i = Math.min(x.length - 2, lastAtMost(x, time));
    const step = x[i + 1] - x[i];
    const b = (time - x[i]) / step;
    const a = 1 - b;
    const bend = (a * a * a - a) * curvatures[i] + (b * b * b - b) * curvatures[i + 1];
    return a * y[i] + b * y[i + 1] + (bend * step * step) / 6;
  });
}
