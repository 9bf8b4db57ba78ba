import { weightedSum, weightedVariance } from '@undula/forecast-core/internal';
import { Covariance } from './covariance.js';
import type { Run } from './run.js';
import { informationPass } from './smoother.js';

/** By a run's gains, which many series share. */
const latest = new WeakMap<Float64Array, { weights: Float64Array; variances: Float64Array }>();

/** C w at each time, one row after another, where C is the states' covariance given the values up to that time. */
function filteredCovariances({ system, vectors, precisions, scores }: Run, weights: Float64Array) {
  const { n } = system;
  const covariance = new Covariance(system);
  const { P, gain } = covariance;
  const out = new Float64Array(scores.length * n);
  for (let t = 0; t < scores.length; t++) {
    for (let i = 0; i < n; i++) gain[i] = vectors[t * n + i];
    covariance.absorb(precisions[t]);
    for (let j = 0; j < n; j++) {
      if (weights[j] === 0) continue;
      for (let i = 0; i < n; i++) out[t * n + i] += weights[j] * P[i < j ? j * n + i : i * n + j];
    }
    covariance.advance();
  }
  return out;
}

/**
 * The variance of a weighted sum of the states at each time given the whole series, at V = 1:
 * wᵀ(C − C GᵀN G C)w. The form with the prior's covariance would cancel at the diffuse start.
 */
export function smoothedVariances(run: Run, weights: Float64Array): Float64Array {
  const { length } = run.scores;
  const known = latest.get(run.vectors);
  if (known?.variances.length === length && known.weights.every((w, i) => w === weights[i]))
    return known.variances;
  const { n } = run.system;
  const filtered = filteredCovariances(run, weights);
  const variances = new Float64Array(length);
  informationPass(run, (t, N) => {
    const own = filtered.subarray(t * n, (t + 1) * n);
    variances[t] = weightedSum(weights, own) - weightedVariance(own, N);
  });
  latest.set(run.vectors, { weights, variances });
  return variances;
}
