import { allocate } from '@undula/linalg-core/internal/arrays';
import type { Run } from './run.js';
import { planTrials } from './trials.js';

/**
 * How much faster than a normal candidate expects its errors have grown with the horizon, as a log ratio.
 * `Q` is its predictor's variance at each of the next `horizon` steps. Older trials count less.
 */
export function excessGrowth(
  run: Run,
  z: Float64Array,
  Q: Float64Array,
  horizon: number,
  discount: number,
): number {
  const { system, rows, vectors, scores, precisions } = run;
  const { n } = system;
  const { first, stride } = planTrials(horizon, z.length);
  const [mean, ahead, weights] = allocate(n, n, z.length);
  for (let t = z.length - 1, weight = 1; t >= 0; t--, weight *= discount)
    if (precisions[t] > 0) weights[t] = weight;
  let [far, near, expected, total] = [0, 0, 0, 0];
  mean.set(run.start);
  for (let t = 0, origin = first; t < z.length; t++) {
    if (t === origin) {
      ahead.set(mean);
      for (let later = t; later < Math.min(t + horizon, z.length); later++) {
        const weight = weights[later];
        if (weight > 0) {
          far += weight * Math.abs(z[later] - system.predictor(ahead, rows, later));
          near += (weight * Math.abs(scores[later])) / precisions[later];
          expected += weight * Math.sqrt((Q[later - t] + 1) / (Q[0] + 1));
          total += weight;
        }
        system.advance(ahead);
      }
      origin += stride;
    }
    for (let i = 0; i < n; i++) mean[i] += vectors[t * n + i] * scores[t];
    system.advance(mean);
  }
  const excess = Math.log(far / near / (expected / total));
  return Number.isFinite(excess) ? Math.max(-1, Math.min(1, excess)) : 0;
}
