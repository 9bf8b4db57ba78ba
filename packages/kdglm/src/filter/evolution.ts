import type { Centring } from '../priors/centre.js';
import { centreMatrix } from '../priors/centre.js';
import type { Machine } from './machine.js';
import type { FilterState } from './state.js';

/** The first step of the filter: from the last posterior (m, C) to this time's prior (a, R). */
export class Evolution {
  /** The sets of states that must keep summing to zero. */
  readonly constraints: readonly Centring[];
  /** The noise states, and for each whether it learns its variance. */
  private readonly noise: readonly number[];
  private readonly learns: readonly boolean[];

  constructor(private readonly machine: Machine) {
    const { edits, noise, entries } = machine.model.block;
    this.constraints = edits.filter((edit) => edit.kind === 'zeroSum');
    this.noise = noise;
    this.learns = noise.map(
      (state) =>
        !entries.some(({ target, row, value }) => target === 'H' && row === state && value !== 0),
    );
  }

  /** Through a gap, where nothing is `observed`, the learned parts of W stay as they were. */
  run(state: FilterState, observed: boolean, a: Float64Array, R: Float64Array): void {
    if (state.time === 0) return this.start(state, a, R);
    const { transition } = this.machine;
    transition.mean(state.m, a);
    transition.covariance(state.C, R);
    if (observed) {
      this.discount(R, state.discounted);
      this.learnNoise(state);
    }
    this.addW(state, R);
  }

  /** Adds the evolution variance W of the latest step to a matrix. */
  addW({ discounted, noise }: FilterState, out: Float64Array): void {
    const { H, n } = this.machine.system;
    for (let i = 0; i < out.length; i++) out[i] += discounted[i] + H[i];
    for (let i = 0; i < noise.length; i++) out[this.noise[i] * (n + 1)] += noise[i];
  }

  /** The variance with which a noise state is drawn, given the prior covariance of that time. */
  noiseVariance(i: number, time: number, R: Float64Array, at: number): number {
    const variance = R[at + this.noise[i] * (this.machine.n + 1)];
    return time === 0 && this.learns[i] ? variance / 2 : variance;
  }

  private start({ noise }: FilterState, a: Float64Array, R: Float64Array): void {
    const { a1, R1, H, n } = this.machine.system;
    a.set(a1);
    R.set(R1);
    for (const [i, state] of this.noise.entries()) {
      const cell = state * (n + 1);
      noise[i] = this.learns[i] ? R1[cell] : 0;
      R[cell] = this.learns[i] ? 2 * R1[cell] : H[cell];
    }
  }

  private discount(P: Float64Array, discounted: Float64Array): void {
    const { inflation, n } = this.machine.system;
    for (let i = 0; i < P.length; i++) discounted[i] = P[i] * inflation[i];
    // Otherwise rounding error in the constrained direction would grow by 1/D a step.
    for (let i = 0; i < this.constraints.length; i++)
      centreMatrix(this.constraints[i], discounted, n);
  }

  /** s ← w s + (1 − w)(m² + C), with w = D(t − 1)/t for t counted from 1. */
  private learnNoise({ time, m, C, noise }: FilterState): void {
    const { D, n } = this.machine.system;
    for (let i = 0; i < noise.length; i++) {
      if (!this.learns[i]) continue;
      const state = this.noise[i];
      const w = (D[state * (n + 1)] * time) / (time + 1);
      noise[i] = w * noise[i] + (1 - w) * (m[state] * m[state] + C[state * (n + 1)]);
    }
  }
}
