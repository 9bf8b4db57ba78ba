import { allocate } from '@undula/linalg-core/internal';
import type { Data } from '../model/data.js';
import type { Filter } from './filter.js';

/** Means and covariances of the states, row-major, one after another. */
export interface Moments {
  readonly mean: Float64Array;
  readonly cov: Float64Array;
}

export function emptyMoments(length: number, n: number): Moments {
  const [mean, cov] = allocate(length * n, length * n * n);
  return { mean, cov };
}

export function setMoments(into: Moments, i: number, mean: Float64Array, cov: Float64Array): void {
  into.mean.set(mean, i * mean.length);
  into.cov.set(cov, i * cov.length);
}

/** The ith mean and covariance, as views. */
export function momentsAt({ mean, cov }: Moments, i: number, n: number): Moments {
  return { mean: mean.subarray(i * n, (i + 1) * n), cov: cov.subarray(i * n * n, (i + 1) * n * n) };
}

/** What the filter leaves behind at each time. */
export interface Track {
  readonly prior: Moments;
  readonly posterior: Moments;
  readonly alarms: readonly number[];
}

/** Runs the filter to the end of the data, and keeps its moments after those of an `earlier` run. */
export function runFilter(
  filter: Filter,
  data: Data,
  earlier?: Track,
  afterStep?: () => void,
): Track {
  const { state, machine } = filter;
  const [prior, posterior] = [
    emptyMoments(data.length, machine.n),
    emptyMoments(data.length, machine.n),
  ];
  const alarms = [...(earlier?.alarms ?? [])];
  if (earlier) {
    setMoments(prior, 0, earlier.prior.mean, earlier.prior.cov);
    setMoments(posterior, 0, earlier.posterior.mean, earlier.posterior.cov);
  }
  for (let i = state.time - data.start; i < data.length; i++) {
    filter.step(data);
    setMoments(prior, i, filter.a, filter.R);
    setMoments(posterior, i, state.m, state.C);
    if (filter.alarm) alarms.push(data.start + i);
    afterStep?.();
  }
  return { prior, posterior, alarms };
}
