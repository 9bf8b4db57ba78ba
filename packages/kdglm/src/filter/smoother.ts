import { allocate, dot, sandwich, solveTransposed } from '@undula/linalg-core/internal';
import type { Data } from '../model/data.js';
import type { Machine } from './machine.js';
import { emptyMoments, type Moments, type Track } from './track.js';

/** The backward gain B = C_t G_{t+1}ᵀ R_{t+1}⁻, which the smoother and the simulator share. */
export class BackwardGain {
  readonly B: Float64Array;
  private readonly m: Float64Array;
  private readonly a: Float64Array;
  private readonly half: Float64Array;

  constructor(
    private readonly machine: Machine,
    private readonly data: Data,
    private readonly track: Track,
  ) {
    const { n } = machine;
    [this.B, this.m, this.a, this.half] = allocate(n * n, n, n, n * n);
  }

  moveTo(t: number): void {
    const { B, m } = this;
    const { n, system, transition } = this.machine;
    const { prior, posterior } = this.track;
    system.load(t + 1, this.data);
    if (system.spec.products.length > 0) {
      for (let i = 0; i < n; i++) m[i] = posterior.mean[t * n + i];
      transition.mean(m, this.a);
    }
    transition.multiply(posterior.cov, t * n * n);
    solveTransposed(B, prior.cov, (t + 1) * n * n, transition.GC, n);
  }

  /** Writes m_t + B(θ − a_{t+1}) from `to` on, for the next time's θ from `from` on. */
  mean(t: number, next: Float64Array, from: number, out: Float64Array, to: number): void {
    const { n } = this.machine;
    const { prior, posterior } = this.track;
    const { a: error } = this;
    for (let i = 0; i < n; i++) error[i] = next[from + i] - prior.mean[(t + 1) * n + i];
    for (let i = 0; i < n; i++)
      out[to + i] = posterior.mean[t * n + i] + dot(this.B, i * n, error, 0, n);
  }

  /** Writes C_t + B(X − R_{t+1})Bᵀ over X, the covariance of the next time's states. */
  covariance(t: number, X: Float64Array): void {
    const { n } = this.machine;
    const { prior, posterior } = this.track;
    const at = t * n * n;
    for (let i = 0; i < X.length; i++) X[i] -= prior.cov[at + X.length + i];
    sandwich(X, this.B, this.half, n);
    for (let i = 0; i < X.length; i++) X[i] += posterior.cov[at + i];
  }
}

/** The moments of the states at each time, given all the data. */
export function smooth(
  machine: Machine,
  data: Data,
  track: Track,
  afterStep?: () => void,
): Moments {
  const { n } = machine;
  const last = data.length - 1;
  const gain = new BackwardGain(machine, data, track);
  const { mean, cov } = emptyMoments(data.length, n);
  const X = track.posterior.cov.slice(last * n * n);
  mean.set(track.posterior.mean.subarray(last * n), last * n);
  for (let t = last; t >= 0; t--) {
    if (t < last) {
      gain.moveTo(t);
      gain.mean(t, mean, (t + 1) * n, mean, t * n);
      gain.covariance(t, X);
    }
    cov.set(X, t * n * n);
    afterStep?.();
  }
  return { mean, cov };
}
