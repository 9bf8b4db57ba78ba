import type { Random } from '@undula/linalg-core';
import {
  BetaBinomial,
  Binomial,
  checkChoice,
  checkInteger,
  checkOptions,
  digamma,
  type Distribution,
  drawBinomial,
  sum,
  trigamma,
} from '@undula/linalg-core/internal';
import { readColumns } from '../inputs/read-columns.js';
import { readNames } from '../inputs/read-names.js';
import { logProbabilities, matchDirichlet } from './dirichlet.js';
import { laplaceUpdate, restrainClass } from './empty-class.js';
import type { Family, Observation } from './family.js';
import { makeOutcome, type Multivariate, type Outcome } from './outcome.js';
import { COUNTS } from './poisson.js';
import { LONG_RUN } from './restraint.js';

/** The options of {@link multinom}. */
export interface MultinomOptions {
  /** For each class but the base, in the data's order, the linear predictor that is its log odds against the base. */
  readonly p: string | readonly string[];
  /** The counts, one column a class. A time with a missing count is skipped. */
  readonly data: Multivariate;
  /** A factor on each class's odds, shaped like the data. */
  readonly offset?: Multivariate;
  /** The base class, by name or by index from 0. Default: the last. */
  readonly baseClass?: string | number;
}

/** Counts of several classes, modelled as shares of each time's total. */
export function multinom(options: MultinomOptions): Outcome {
  checkOptions('multinom', options, ['p', 'data', 'offset', 'baseClass']);
  const predictors = readNames('p', options.p);
  const classes = predictors.length + 1;
  const { names } = readColumns('data', options.data);
  const { baseClass = classes - 1 } = options;
  const base =
    typeof baseClass === 'string'
      ? names.indexOf(checkChoice('baseClass', baseClass, names))
      : checkInteger('baseClass', baseClass, 0, classes - 1);
  return makeOutcome(
    { family: { name: 'multinom', classes, base }, predictors, rules: COUNTS, sizes: 'total' },
    classes,
    options,
  );
}

/** Inside, the base class comes last. */
export class MultinomialFamily implements Family {
  /** The data's column of each class, and the class of each column. */
  private readonly columns: number[];
  private readonly classes: number[];
  private readonly alpha: Float64Array;
  private readonly logP: Float64Array;

  constructor(count: number, base: number) {
    const all = Array.from({ length: count }, (_, i) => i);
    this.columns = [...all.filter((i) => i !== base), base];
    this.classes = all.map((column) => this.columns.indexOf(column));
    this.alpha = new Float64Array(count);
    this.logP = new Float64Array(count);
  }

  addShift(f: Float64Array, shift: Float64Array, at: number): void {
    const { columns } = this;
    for (let i = 0; i < f.length; i++)
      f[i] += shift[at + columns[i]] - shift[at + columns[f.length]];
  }

  update(f: Float64Array, Q: Float64Array, at: Observation): void {
    const { regime, size, y } = at;
    const { runs } = regime;
    const deserted = regime.rule !== 'conjugate' && runs.some((run) => run >= LONG_RUN);
    for (const [i, column] of this.columns.entries())
      runs[i] = y[column] === 0 ? (runs.at(i) ?? 0) + 1 : 0;
    if (!deserted) return this.updateDirichlet(f, Q, y);
    regime.restrainedAt ??= at.time;
    laplaceUpdate(
      f,
      Q,
      Float64Array.from(this.columns, (column) => y[column]),
      size,
    );
    for (const [i, run] of runs.entries()) if (run >= LONG_RUN) restrainClass(f, Q, i, size);
  }

  private updateDirichlet(f: Float64Array, Q: Float64Array, y: Float64Array): void {
    const k = f.length;
    const alpha = this.match(f, Q);
    for (let i = 0; i <= k; i++) alpha[i] += y[this.columns[i]];
    Q.fill(trigamma(alpha[k]));
    for (let i = 0; i < k; i++) {
      f[i] = digamma(alpha[i]) - digamma(alpha[k]);
      Q[i * k + i] += trigamma(alpha[i]);
    }
  }

  logDensity(f: Float64Array, Q: Float64Array, at: Observation): number {
    return this.chain(
      this.match(f, Q),
      at,
      (left, own, others) => new BetaBinomial(left, own, others),
    );
  }

  predict(f: Float64Array, Q: Float64Array, at: Observation): Distribution[] {
    const alpha = this.match(f, Q);
    return this.classes.map(
      (i) => new BetaBinomial(at.size, alpha[i], sum(alpha.filter((_, j) => j !== i))),
    );
  }

  conjugate(f: Float64Array, Q: Float64Array): Record<string, number> {
    return this.byColumn('alpha', this.match(f, Q));
  }

  logLikelihood(lambda: Float64Array, at: Observation): number {
    return this.chain(
      this.probabilities(lambda),
      at,
      (left, own, others) => new Binomial(left, Math.log(own / others)),
    );
  }

  parameters(lambda: Float64Array): Record<string, number> {
    return this.byColumn('p', this.probabilities(lambda));
  }

  draw(lambda: Float64Array, at: Observation, random: Random): number[] {
    const p = this.probabilities(lambda);
    let left = at.size;
    const counts = Array.from(p, (own, i) => {
      const count = drawBinomial(random, left, own / sum(p.subarray(i)));
      left -= count;
      return count;
    });
    return this.classes.map((i) => counts[i]);
  }

  private match(f: Float64Array, Q: Float64Array): Float64Array {
    matchDirichlet(f, Q, this.logP, this.alpha);
    return this.alpha;
  }

  private probabilities(lambda: Float64Array): Float64Array {
    return logProbabilities(lambda, this.logP).map((logP) => Math.max(Math.exp(logP), 1e-300));
  }

  /** The joint log density, as each class against those after it, out of the count that is left. */
  private chain(
    weights: Float64Array,
    at: Observation,
    step: (left: number, own: number, others: number) => Distribution,
  ): number {
    let left = at.size;
    let total = 0;
    for (let i = 0; i < weights.length - 1; i++) {
      const count = at.y[this.columns[i]];
      total += step(left, weights[i], sum(weights.subarray(i + 1))).logDensity(count);
      left -= count;
    }
    return total;
  }

  private byColumn(name: string, values: Float64Array): Record<string, number> {
    return Object.fromEntries(this.classes.map((i, column) => [`${name}${column + 1}`, values[i]]));
  }
}
