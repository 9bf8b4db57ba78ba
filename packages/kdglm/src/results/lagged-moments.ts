import { Filter } from '../filter/filter.js';
import { Machine } from '../filter/machine.js';
import { emptyMoments, type Moments, momentsAt, setMoments } from '../filter/track.js';
import type { FitRecord } from './record.js';

/** The states' moments at the given times: smoothed below lag 0, filtered at 0, and else predicted. */
export function laggedMoments(
  record: FitRecord,
  smoothed: () => Moments,
  lag: number,
  times: readonly number[],
): Moments {
  const { model, data, track } = record;
  const n = model.block.size;
  const all =
    lag > 1
      ? stepsAhead(record, lag)
      : lag === 1
        ? track.prior
        : lag === 0
          ? track.posterior
          : smoothed();
  const hidesNoise = lag <= 0 && model.block.noise.length > 0;
  if (!hidesNoise && times.length === data.length && times.every((t, i) => t === i)) return all;
  const chosen = emptyMoments(times.length, n);
  for (const [i, t] of times.entries()) {
    const { mean, cov } = momentsAt(all, t, n);
    setMoments(chosen, i, mean, cov);
  }
  if (hidesNoise) resetNoise(record, chosen, times);
  return chosen;
}

/** Puts the noise states back at their prior, so that a prediction does not contain its own error. */
function resetNoise({ model, track }: FitRecord, moments: Moments, times: readonly number[]): void {
  const { evolution } = new Filter(new Machine(model));
  const n = model.block.size;
  for (const [i, t] of times.entries()) {
    const { mean, cov } = momentsAt(moments, i, n);
    for (const [k, state] of model.block.noise.entries()) {
      mean[state] = 0;
      for (let j = 0; j < n; j++) cov[state * n + j] = cov[j * n + state] = 0;
      cov[state * (n + 1)] = evolution.noiseVariance(k, t, track.prior.cov, t * n * n);
    }
  }
}

/** Evolves each one-step prior on, with its own W held. Times before the lag start from the first prior. */
function stepsAhead({ model, data }: FitRecord, lag: number): Moments {
  const filter = new Filter(new Machine(model));
  const { system, transition, n } = new Machine(model);
  const moments = emptyMoments(data.length, n);
  const W = new Float64Array(n * n);
  for (let first = 0; first === 0 || first + lag <= data.length; first++) {
    filter.step(data);
    filter.evolution.addW(filter.state, W.fill(0));
    const [a, R] = [filter.a.slice(), filter.R.slice()];
    for (let t = first; t < Math.min(first + lag, data.length); t++) {
      if (t > first) {
        system.load(t, data);
        transition.mean(a.slice(), a);
        transition.covariance(R, R);
        for (let i = 0; i < R.length; i++) R[i] += W[i];
      }
      if (first === 0 || t === first + lag - 1) setMoments(moments, t, a, R);
    }
  }
  return moments;
}
