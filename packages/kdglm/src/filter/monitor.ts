import { centreMatrix, type Centring } from '../priors/centre.js';
import type { Machine } from './machine.js';
import type { FilterState } from './state.js';

/** The alternative's W gains this many times the monitored states' last covariance. */
const BOOST = 100;
/** The steps after an alarm that are not tested. */
const PAUSE = 6;

/** West and Harrison's monitor: it weighs the model against one whose states have just jumped. */
export class Monitor {
  /** What the alternative adds to W at the latest step. */
  readonly boost: Float64Array;
  private readonly alternative: Float64Array;
  private readonly threshold: number;

  constructor(
    private readonly machine: Machine,
    pMonit: number,
    private readonly constraints: readonly Centring[],
  ) {
    this.boost = new Float64Array(machine.n ** 2);
    this.alternative = new Float64Array(machine.n ** 2);
    this.threshold = Math.log(pMonit / (1 - pMonit));
  }

  /** Tests this time's observation. On an alarm it widens R, and returns true. */
  test({ time, C, monitor }: FilterState, a: Float64Array, R: Float64Array): boolean {
    if (time < monitor.resumesAt) return false;
    const { machine, boost, alternative } = this;
    const { n, R1, spec } = machine.system;
    const last = time === 0 ? R1 : C;
    boost.fill(0);
    for (const i of spec.monitored)
      for (const j of spec.monitored) boost[i * n + j] = BOOST * last[i * n + j];
    for (const constraint of this.constraints) centreMatrix(constraint, boost, n);
    for (let i = 0; i < R.length; i++) alternative[i] = R[i] + boost[i];

    const evidence =
      monitor.evidence + machine.logDensity(a, R) - machine.logDensity(a, alternative);
    const alarm = evidence < this.threshold;
    monitor.evidence = evidence < 0 && !alarm ? evidence : 0;
    if (alarm) {
      monitor.resumesAt = time + 1 + PAUSE;
      R.set(alternative);
    }
    return alarm;
  }
}
