import { scratch } from '@undula/linalg-core/internal/arrays';
import {
  copy,
  dot,
  sandwich,
  smoothRun,
  solveTransposed,
} from '@undula/linalg-core/internal/kernels';
import type { Data } from '../model/data.js';
import type { CompiledModel } from './compiled-model.js';
import { emptyMoments, type Moments, momentsAt, setMoments } from './moments.js';
import { type BackwardStep, evolveRoot, squareRoot } from './root.js';
import type { Track } from './track.js';

/** A variance that the smoother shrinks below this share of its prior would be lost in a difference of the two. */
const LOST = 1e-9;
/** The covariances of one run of steps are about this many numbers, which stay in the cache. */
const RUN_NUMBERS = 2 ** 14;

/** The backward gain B = C_t G_{t+1}ᵀ R_{t+1}⁻, which the smoother and the simulator share. */
export class BackwardGain {
  readonly B: Float64Array;
  /** The covariance of θ_t given θ_{t+1}, where the gain came from factors. */
  private conditional: Float64Array | undefined;
  private readonly m: Float64Array;
  private readonly a: Float64Array;
  private readonly half: Float64Array;
  private readonly X: Float64Array;

  constructor(
    private readonly compiled: CompiledModel,
    private readonly data: Data,
    private readonly track: Track,
  ) {
    const { n } = compiled;
    [this.B, this.m, this.a, this.half, this.X] = scratch(n * n, n, n, n * n, n * n);
  }

  /** Sets the system's G to that of the step from t to t + 1. */
  load(t: number): void {
    const { m } = this;
    const { n, system, transition } = this.compiled;
    system.load(t + 1, this.data);
    if (system.spec.products.length === 0) return;
    for (let i = 0; i < n; i++) m[i] = this.track.posterior.mean[t * n + i];
    transition.mean(m, this.a);
  }

  /** Writes the smoothed moments of time t, from those of the next. */
  smooth(t: number, { mean, cov }: Moments): void {
    const { X } = this;
    const { n } = this.compiled;
    for (let i = 0; i < X.length; i++) X[i] = cov[(t + 1) * X.length + i];
    this.moveTo(t, X);
    this.mean(t, mean, (t + 1) * n, mean, t * n);
    this.covariance(t, X);
    copy(cov, X, t * X.length);
  }

  /** `later` is the smoothed covariance of the next time, which shows whether factors are needed. */
  moveTo(t: number, later?: Float64Array): void {
    const { B } = this;
    const { n, transition } = this.compiled;
    const { prior, posterior, backward } = this.track;
    this.load(t);
    const factored =
      (backward.size > 0 ? backward.get(t + 1) : undefined) ??
      (later && this.wouldCancel(t, later) ? this.factor(t) : undefined);
    this.conditional = factored?.conditional;
    if (factored) return B.set(factored.gain);
    transition.multiply(posterior.cov, t * n * n);
    solveTransposed(B, prior.cov, (t + 1) * n * n, transition.GC, n);
  }

  /** Writes m_t + B(θ − a_{t+1}) from `to` on, for the next time's θ from `from` on. */
  mean(t: number, next: Float64Array, from: number, out: Float64Array, to: number): void {
    const { n } = this.compiled;
    const { prior, posterior } = this.track;
    const { a: error } = this;
    for (let i = 0; i < n; i++) error[i] = next[from + i] - prior.mean[(t + 1) * n + i];
    for (let i = 0; i < n; i++)
      out[to + i] = posterior.mean[t * n + i] + dot(this.B, i * n, error, 0, n);
  }

  /** Writes C_t + B(X − R_{t+1})Bᵀ over X, the covariance of the next time's states. */
  covariance(t: number, X: Float64Array): void {
    const { n } = this.compiled;
    const { prior, posterior } = this.track;
    const offset = t * n * n;
    const { conditional } = this;
    if (!conditional) for (let i = 0; i < X.length; i++) X[i] -= prior.cov[offset + X.length + i];
    sandwich(X, this.B, this.half, n);
    if (conditional) for (let i = 0; i < X.length; i++) X[i] += conditional[i];
    else for (let i = 0; i < X.length; i++) X[i] += posterior.cov[offset + i];
  }

  private wouldCancel(t: number, later: Float64Array): boolean {
    const { n } = this.compiled;
    const { cov } = this.track.prior;
    for (let cell = 0; cell < n * n; cell += n + 1)
      if (later[cell] < LOST * cov[(t + 1) * n * n + cell]) return true;
    return false;
  }

  private factor(t: number): BackwardStep {
    const { n, transition, evolution } = this.compiled;
    const C = momentsAt(this.track.posterior, t, n).cov;
    transition.covariance(C, this.half);
    const W = momentsAt(this.track.prior, t + 1, n).cov.map((R, i) => R - this.half[i]);
    return evolveRoot(squareRoot(C, n), W, transition, evolution.constraints).backward;
  }
}

/** The moments of the states at each time, given all the data. */
export function smooth(
  compiled: CompiledModel,
  data: Data,
  track: Track,
  afterStep?: () => void,
): Moments {
  const { n, system } = compiled;
  const { prior, posterior, backward } = track;
  const gain = new BackwardGain(compiled, data, track);
  const smoothed = emptyMoments(data.length, n);
  const run = { n, G: system.G, prior, posterior, smoothed };
  const isFixed = !system.varies('G') && system.spec.products.length === 0;
  const longestRun = isFixed ? Math.ceil(RUN_NUMBERS / (n * n)) : 1;

  /** Hands the kernel up to this many steps back, none of them on roots. Returns the time that it reached. */
  function runBack(to: number, steps: number): number {
    const earliest = Math.max(0, to - steps);
    let from = backward.size > 0 ? to : earliest;
    while (from > earliest && !backward.has(from)) from--;
    if (from === to) return to;
    gain.load(to - 1);
    return smoothRun(run, from, to, LOST);
  }

  let t = data.length - 1;
  const last = momentsAt(posterior, t, n);
  setMoments(smoothed, t, last.mean, last.cov);
  afterStep?.();
  for (let steps = longestRun; t > 0;) {
    const reached = runBack(t, steps);
    // Where the kernel takes no step, its runs start short again, so that little is copied in vain.
    steps = reached < t ? Math.min(2 * steps, longestRun) : 1;
    if (reached === t) gain.smooth(t - 1, smoothed);
    const next = Math.min(reached, t - 1);
    for (; t > next; t--) afterStep?.();
  }
  return smoothed;
}
