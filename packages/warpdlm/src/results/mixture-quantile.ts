import { dot } from '@undula/linalg-core/internal/kernels';
import { normalCdf, normalQuantile } from '@undula/linalg-core/internal/special';
import { extent } from '@undula/linalg-core/internal/statistics';

const MOST_STEPS = 100;
const PRECISION = 1e-11;

/** The p-quantile of a mixture of normals. It lies among those of the parts, where Newton's steps are kept. */
export function mixtureQuantile(
  weights: Float64Array,
  means: Float64Array,
  sds: Float64Array,
  p: number,
): number {
  const score = normalQuantile(p);
  const own = means.map((mean, i) => mean + sds[i] * score);
  let [low, high] = extent(own);
  let z = dot(weights, 0, own, 0, own.length);
  for (let step = 0; step < MOST_STEPS; step++) {
    let [excess, density] = [-p, 0];
    for (let i = 0; i < weights.length; i++) {
      const standard = (z - means[i]) / sds[i];
      excess += weights[i] * normalCdf(standard);
      density += (weights[i] * Math.exp(-(standard * standard) / 2)) / sds[i];
    }
    const newton = z - (excess * Math.sqrt(2 * Math.PI)) / density;
    if (Math.abs(excess) < PRECISION * p && density > 0) return newton;
    if (excess < 0) low = z;
    else high = z;
    z = newton > low && newton < high ? newton : (low + high) / 2;
  }
  return z;
}
