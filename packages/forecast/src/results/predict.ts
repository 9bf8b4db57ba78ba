import { Power, PowerT } from '@undula/forecast-core/internal';
import { Random } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import type { Distribution } from '@undula/linalg-core/internal/distributions';
import { sortedQuantile } from '@undula/linalg-core/internal/statistics';
import { sharedT } from '../distributions/shared-t.js';
import { MOST_DEGREES } from '../tuning.js';
import { predictAhead, withinBounds } from './ahead.js';
import { drawPaths } from './draw-paths.js';
import { type Fitted, forecastingFit } from './fitted.js';

/** The sums of a running total's increments are simulated, with so many paths, or fewer for a long horizon. */
const [PATHS, MOST_VALUES] = [1000, 1e6];
const SUM_SCALE = 1 / 3;

/** The distribution of the value at each step. */
export function predict(fitted: Fitted, steps: number): (step: number) => Distribution {
  if (!fitted.increments) return predictAhead(fitted, steps).distributionAt;
  const { problem, findings } = fitted;
  const last = problem.y[problem.y.length - 1];
  const increments = forecastingFit(fitted);
  const draws = Math.max(100, Math.min(PATHS, Math.floor(MOST_VALUES / steps)));
  const paths = drawPaths(increments, steps, draws, new Random(1));
  for (let i = 0; i < paths.length; i++) if (i % steps > 0) paths[i] += paths[i - 1];
  const sumAt = (step: number) =>
    smoothSums(
      Float64Array.from(range(draws), (draw) => paths[draw * steps + step]),
      findings.counts,
    );
  const first = predictAhead(increments, 1).distributionAt(0);
  return (step) => withinBounds(addTo(last, step === 0 ? first : sumAt(step)), findings);
}

/** A t on the scale of cube roots, with the median and the middle 80% of some sums. */
function smoothSums(sums: Float64Array, counts: boolean): Distribution {
  const scale = new Power(SUM_SCALE, 0);
  const t = sharedT(2 * MOST_DEGREES);
  const [low, centre, high] = [0.1, 0.5, 0.9].map((p) =>
    scale.forward(sortedQuantile(sums.sort(), p)),
  );
  // Sums that are often 0 have no lower half to measure.
  const reach = low > scale.forward(0) ? (high - low) / 2 : high - centre;
  const spread = Math.max(reach / t.quantile(0.9), 1e-150);
  return new PowerT({ t, centre, spread, scale, support: { counts, least: 0 }, point: 'mean' });
}

const addTo = (last: number, rise: Distribution): Distribution => ({
  mean: last + rise.mean,
  variance: rise.variance,
  quantile: (p) => last + rise.quantile(p),
  cdf: (value) => (value < last ? 0 : rise.cdf(value - last)),
  logDensity: (value) => (value < last ? -Infinity : rise.logDensity(value - last)),
});
