import type { Family, Observation } from '../families/family.js';
import { initialRegime } from '../families/regime.js';
import { createFamily } from '../families/registry.js';
import type { Data, OutcomeData } from '../model/data.js';
import type { NamedOutcome } from '../model/model.js';
import type { System } from '../model/system.js';
import { LinearUpdate } from './linear-update.js';
import type { Predictors } from './predictors.js';

/** One outcome's link to the states: it reads the data, and sets its family to work. */
export class Channel {
  readonly family: Family;
  readonly at: Observation;
  /** The indices of its predictors. */
  readonly chosen: readonly number[];
  /** The predictors' moments, offsets included, from the latest `locate`. */
  readonly f: Float64Array;
  readonly Q: Float64Array;
  /** Whether the filter uses the observation that was read last. */
  used = false;
  readonly update: LinearUpdate;
  private shift: OutcomeData['shift'] = new Float64Array();
  private row = 0;

  constructor(
    readonly outcome: NamedOutcome,
    private readonly index: number,
    system: System,
    private readonly predictors: Predictors,
  ) {
    this.family = createFamily(outcome.family);
    this.at = {
      time: 0,
      y: new Float64Array(outcome.columns.length),
      size: 0,
      regime: initialRegime('auto'),
    };
    this.chosen = outcome.predictors.map((name) => system.spec.predictors.indexOf(name));
    this.update = new LinearUpdate(this.chosen.length, system.n);
    this.f = this.update.f;
    this.Q = this.update.Q;
  }

  read(t: number, data: Data): void {
    const { y, shift, size, used } = data.outcomes[this.index];
    const { at } = this;
    const i = t - data.start;
    this.row = i * at.y.length;
    this.shift = shift;
    this.used = used[i] === 1;
    at.time = t;
    at.size = size.length > 0 ? size[i] : 0;
    for (let j = 0; j < at.y.length; j++) at.y[j] = y[this.row + j];
  }

  /** Sets f from the states that begin at `at`. */
  locateMean(theta: Float64Array, at = 0): void {
    this.predictors.mean(this.chosen, theta, at, this.f);
    this.addShift();
  }

  /** Sets f and Q from the ith of some moments of the states. */
  locate(mean: Float64Array, cov: Float64Array, i = 0): void {
    const n = this.update.cross.length / this.f.length;
    this.locateMean(mean, i * n);
    this.predictors.covariance(this.chosen, cov, i * n * n, this.update.cross, this.Q);
  }

  addShift(): void {
    const { f, shift, row, family } = this;
    if (shift.length === 0) return;
    if (family.addShift) family.addShift(f, shift, row);
    else for (let j = 0; j < this.at.y.length; j++) f[j] += shift[row + j];
  }

  /** The log predictive density at the latest `locate`, or 0 if there is nothing to predict. */
  logDensity(): number {
    return this.used ? this.family.logDensity(this.f, this.Q, this.at) : 0;
  }

  /** Updates the mean, and the covariance's lower triangle, from the latest `locate`. False if that overflowed. */
  assimilate(mean: Float64Array, cov: Float64Array): boolean {
    const { f, Q, fAfter, QAfter } = this.update;
    for (let a = 0; a < f.length; a++) fAfter[a] = f[a];
    for (let a = 0; a < Q.length; a++) QAfter[a] = Q[a];
    this.family.update(fAfter, QAfter, this.at);
    for (let a = 0; a < f.length; a++)
      if (!Number.isFinite(fAfter[a] + QAfter[a * f.length + a])) return false;
    this.update.apply(mean, cov);
    return true;
  }
}
