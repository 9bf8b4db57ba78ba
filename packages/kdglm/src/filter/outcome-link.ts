import { concatenate } from '@undula/linalg-core/internal/arrays';
import { dot, multiply, multiplySymmetric } from '@undula/linalg-core/internal/kernels';
import type { Family, Observation } from '../families/family.js';
import { LinearUpdate } from '../families/linear-update.js';
import { getFamily } from '../families/registry.js';
import type { Data, OutcomeData } from '../model/data.js';
import type { Model, NamedOutcome } from '../model/model.js';
import type { System } from '../model/system.js';
import type { Predictors } from './predictors.js';

/** One outcome's link to the states: it reads the data, and sets its family to work. */
export class OutcomeLink {
  readonly outcome: NamedOutcome;
  readonly family: Family;
  readonly observation: Observation;
  /** The indices of its predictors. */
  readonly chosen: readonly number[];
  /** For each of them, the states that it may depend on. */
  readonly states: readonly (readonly number[])[];
  /** Those of the states that a covariate weighs. */
  readonly effects: readonly number[];
  /** The predictors' moments, offsets included, from the latest `locate`. */
  readonly f: Float64Array;
  readonly Q: Float64Array;
  /** Whether the loaded time will be observed, and which of its series. */
  used = false;
  readonly present: boolean[];
  readonly update: LinearUpdate;
  private values: OutcomeData | undefined;
  private row = 0;

  constructor(
    model: Model,
    private readonly index: number,
    private readonly system: System,
    private readonly predictors: Predictors,
  ) {
    const outcome = (this.outcome = model.outcomes[index]);
    this.family = getFamily(outcome).create(outcome, model.update);
    const y = new Float64Array(outcome.columns.length);
    this.observation = { time: 0, y, size: 0, memory: this.family.firstMemory, effectsVariance: 0 };
    this.present = outcome.columns.map(() => false);
    this.chosen = outcome.predictors.map((name) => system.spec.predictors.indexOf(name));
    this.states = this.chosen.map((predictor) => predictors.statesOf(predictor));
    const effects = system.spec.entries
      .filter(
        ({ target, column, value }) =>
          target === 'F' && typeof value === 'object' && this.chosen.includes(column),
      )
      .map(({ row }) => row);
    this.effects = [...new Set(effects)];
    this.update = new LinearUpdate(this.chosen.length, system.n);
    this.f = this.update.f;
    this.Q = this.update.Q;
  }

  /** Reads time t's offset and size, and which of its series are `awaited`: all, none, or by default those that the data have. */
  load(t: number, data: Data, awaited?: boolean): void {
    const { y, size, used } = (this.values = data.outcomes[this.index]);
    const { observation, present } = this;
    const i = t - data.start;
    this.row = i * present.length;
    this.used = awaited ?? used[i] === 1;
    observation.time = t;
    observation.size = size.length > 0 ? size[i] : 0;
    for (let j = 0; j < present.length; j++) present[j] = awaited ?? !Number.isNaN(y[this.row + j]);
  }

  /** Reads the loaded time's values. */
  readValues(): void {
    const { observation, values, row, effects, chosen } = this;
    const { F, R1, n } = this.system;
    if (values) for (let j = 0; j < observation.y.length; j++) observation.y[j] = values.y[row + j];
    if (effects.length === 0) return;
    let total = 0;
    for (const predictor of chosen)
      for (const i of effects) total += F[predictor * n + i] ** 2 * R1[i * (n + 1)];
    observation.effectsVariance = total / chosen.length;
  }

  /** Whether the loaded time will teach anything about predictor a. */
  informs(a: number): boolean {
    return this.used && (this.family.informs?.(a, this.present, this.observation.memory) ?? true);
  }

  /** Sets f from the states that begin at `offset`. */
  locateMean(theta: Float64Array, offset = 0): void {
    this.predictors.mean(this.chosen, theta, offset, this.f);
    this.addShift();
  }

  /** Sets f and Q from the states' moments, or from a root of their covariance if there is one. */
  locate(mean: Float64Array, cov: Float64Array, root: Float64Array | null = null): void {
    this.locateMean(mean);
    if (root) {
      const Z = this.rootOfPredictors(root);
      multiplySymmetric(this.Q, Z, Z, this.chosen.length, this.system.n);
    } else this.predictors.covariance(this.chosen, cov, 0, this.update.cross, this.Q);
  }

  addShift(): void {
    const { f, row, family } = this;
    const shift = this.values?.shift;
    if (!shift?.length) return;
    if (family.addShift) family.addShift(f, shift, row);
    else for (let j = 0; j < this.present.length; j++) f[j] += shift[row + j];
  }

  /** The log predictive density at the latest `locate`, or 0 if nothing is observed. */
  logDensity(): number {
    return this.used ? this.family.logDensity(this.f, this.Q, this.observation) : 0;
  }

  /** Finds the predictors' moments after the observation. Returns its log predictive density, or NaN if they overflowed. */
  updatePredictors(): number {
    const { f, Q, fAfter, QAfter } = this.update;
    for (let a = 0; a < f.length; a++) fAfter[a] = f[a];
    for (let a = 0; a < Q.length; a++) QAfter[a] = Q[a];
    const logDensity = this.family.update(fAfter, QAfter, this.observation);
    for (let a = 0; a < f.length; a++)
      if (!Number.isFinite(fAfter[a] + QAfter[a * f.length + a])) return NaN;
    return Number.isNaN(logDensity) ? -Infinity : logDensity;
  }

  /** Whether the variance that the update leaves is too small to survive its subtraction from this covariance. */
  wouldCancel(cov: Float64Array): boolean {
    const { chosen, predictors } = this;
    for (let a = 0; a < chosen.length; a++) {
      const cell = a * (chosen.length + 1);
      const gross = predictors.grossVariance(chosen[a], cov);
      // A predictor that a constraint fixes has nothing to lose.
      if (this.update.QAfter[cell] < FRAGILE * gross && this.Q[cell] > ROUNDING * gross)
        return true;
    }
    return false;
  }

  /** Fᵀ S, with one row a predictor, for a root S of the states' covariance. */
  rootOfPredictors(root: Float64Array): Float64Array {
    const { n } = this.system;
    const { jacobian } = this.predictors;
    const weights = concatenate(this.chosen.map((j) => jacobian.subarray(j * n, (j + 1) * n)));
    const Z = new Float64Array(weights.length);
    multiply(Z, weights, root, this.chosen.length, n, n);

    for (let row = 0; row < Z.length; row += n) {
      let gross = 0;
      for (let i = 0; i < n; i++) gross += weights[row + i] ** 2 * dot(root, i * n, root, i * n, n);
      if (dot(Z, row, Z, row, n) < ROUNDING ** 2 * gross) Z.fill(0, row, row + n);
    }
    return Z;
  }
}

/** A difference this far below its terms has lost half of its digits. */
const FRAGILE = 1e-8;
/** And this far below, all of them. */
const ROUNDING = 1e-14;
