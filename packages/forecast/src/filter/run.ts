import { allocate } from '@undula/linalg-core/internal/arrays';
import type { Covariance } from './covariance.js';
import type { System } from './system.js';

/** One candidate's pass over a series. At each time m ← m + score · P F and P ← P − precision · P F Fᵀ P. */
export interface Run {
  readonly system: System;
  readonly rows: Float64Array;
  /** The states' prior means. */
  readonly start: Float64Array;
  /** P F at each time. */
  readonly vectors: Float64Array;
  readonly scores: Float64Array;
  readonly precisions: Float64Array;
  /** The moments of the states at the time after the last. */
  readonly mean: Float64Array;
  readonly covariance: () => Covariance;
  /** The estimate of V, of which the covariances are multiples, and its degrees of freedom. */
  readonly unit: number;
  readonly degrees: number;
}

/** The predictor's mean and variance at each of the times that follow a run, whose weights are `rows`. */
export function runAhead(run: Run, rows: Float64Array, steps: number) {
  const [mean, covariance] = [run.mean.slice(), run.covariance()];
  const [f, Q] = [new Float64Array(steps), new Float64Array(steps)];
  for (let t = 0; t < steps; t++) {
    f[t] = run.system.predictor(mean, rows, t);
    Q[t] = covariance.project(rows, t);
    run.system.advance(mean);
    covariance.advance();
  }
  return { f, Q };
}

/** The predictor's mean and variance at each time of a run, before that time's value was seen. */
export function replay({ system, rows, start, vectors, scores }: Run) {
  const { n } = system;
  const [mean, f, Q] = allocate(n, scores.length, scores.length);
  mean.set(start);
  for (let t = 0; t < scores.length; t++) {
    const gain = vectors.subarray(t * n, (t + 1) * n);
    f[t] = system.predictor(mean, rows, t);
    Q[t] = system.predictor(gain, rows, t);
    for (let i = 0; i < n; i++) mean[i] += gain[i] * scores[t];
    system.advance(mean);
  }
  return { f, Q };
}

/** The predictor's mean at any time of a run, from the values up to an earlier time. */
export function replayAhead({
  system,
  rows,
  start,
  vectors,
  scores,
}: Run): (origin: number, time: number) => number {
  const { n, damping, phi } = system;
  const [mean, states] = allocate(n, n * scores.length);
  mean.set(start);
  for (let t = 0; t < scores.length; t++) {
    for (let i = 0; i < n; i++) states[t * n + i] = mean[i] += vectors[t * n + i] * scores[t];
    system.advance(mean);
  }
  return (origin, time) => {
    const lead = time - origin;
    mean.set(states.subarray(origin * n, (origin + 1) * n));
    mean[0] += mean[1] * (damping === 1 ? lead : (damping * (1 - damping ** lead)) / (1 - damping));
    mean[2] *= phi ** lead;
    return system.predictor(mean, rows, time);
  };
}
