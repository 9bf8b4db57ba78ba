import { type Random, UndulaError } from '@undula/linalg-core';
import { checkChoice, checkInteger, checkOptions } from '@undula/linalg-core/internal/checks';
import {
  BetaBinomial,
  type Distribution,
  NegativeBinomial,
  Poisson,
} from '@undula/linalg-core/internal/distributions';
import { drawBinomial } from '@undula/linalg-core/internal/random';
import { digamma, trigamma } from '@undula/linalg-core/internal/special';
import { sum } from '@undula/linalg-core/internal/statistics';
import { readColumns } from '../inputs/read-columns.js';
import { readNames } from '../inputs/read-names.js';
import { type FamilyDeclaration, FEW_TRIALS, SIZE_OPTION } from './declaration.js';
import { Dirichlet, logProbabilities } from './dirichlet.js';
import { laplaceUpdate, restrainClass } from './empty-class.js';
import type { Family, Observation, Occasion, UpdateRule } from './family.js';
import { COUNTS, makeOutcome, type Multivariate, type Outcome } from './outcome.js';
import { LOG } from './reading.js';
import { LONG_RUN } from './restraint.js';

/** The options of {@link multinom}. */
export interface MultinomOptions {
  /**
   * The linear predictors, one for each class except the base class, in the order of the data's
   * columns. Each is the log odds of its class against the base class.
   */
  readonly p: string | readonly string[];
  /** The counts, one column for each class. A time with a missing count is skipped. */
  readonly data: Multivariate;
  /** A factor on each class's odds, shaped like the data. */
  readonly offset?: Multivariate;
  /** The base class, by name or by index from 0. Default: the last. */
  readonly baseClass?: string | number;
}

/**
 * Makes an outcome of counts in several classes, which are modelled as shares of each time's total.
 *
 * @param options - The counts, and the names of the linear predictors that are the classes' log
 * odds.
 *
 * @example
 * ```ts
 * import { blockMult, fitModel, multinom, polynomialBlock } from 'undula/kdglm';
 *
 * const levels = blockMult(polynomialBlock({ odds: 1 }, { D: 0.9 }), 2);
 * const data = { bus: [12, 15, 11], bike: [4, 6, 9], car: [30, 28, 25] };
 * const fit = fitModel(levels, { trips: multinom({ p: levels.predictorNames, data }) });
 * console.table(fit.forecast(1, { totals: { trips: 50 } }).data);
 * ```
 */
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
  return makeOutcome(describeClasses(predictors, base), classes, options);
}

export const MULTINOM: FamilyDeclaration = {
  name: 'multinom',
  aliases: ['multinomial'],
  values: COUNTS,
  options: { N: SIZE_OPTION },
  isJoint: () => true,
  seriesOf: withBaseClass,
  fromFormulas({ names, columns, N }) {
    const classes = [...names, names.includes('base') ? '(base)' : 'base'];
    const data = Object.fromEntries(classes.map((name, j) => [name, columns[j]]));
    return makeOutcome(describeClasses(names, names.length), classes.length, { data, size: N });
  },
  create: ({ family }, rule) =>
    new MultinomialFamily(family.classes as number, family.base as number, rule),
  readings({ family }, names) {
    const base = family.base as number;
    return names.flatMap((name, j) =>
      j === base
        ? []
        : [{ name: `${name} per ${names[base]}`, link: LOG, observed: (y) => y[j] / y[base] }],
    );
  },
  isCoarse: (_, size) => size < FEW_TRIALS,
  toWiden: { advice: 'The counts vary more than a multinomial allows: add noise() to each class.' },
};

function describeClasses(predictors: readonly string[], base: number) {
  const family = { name: 'multinom', classes: predictors.length + 1, base };
  return { family, predictors, rules: COUNTS, sizes: 'total' } as const;
}

/** The classes' counts, and then the rest of the total. */
function withBaseClass(counts: readonly Float64Array[], totals?: Float64Array): Float64Array[] {
  if (!totals)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      "The multinomial needs each time's total. What the formulas' classes leave of it is the base class.",
      {
        remedy: {
          option: 'N',
          otherwise: { option: 'totals', future: true, when: 'For new rows' },
        },
      },
    );
  const rest = totals.map((total, t) => counts.reduce((left, column) => left - column[t], total));
  const over = rest.findIndex((count) => count < 0);
  if (over < 0) return [...counts, rest];
  throw new UndulaError(
    'INVALID_DATA',
    `At index ${over} the classes add up to ${totals[over] - rest[over]}, more than the total N of ${totals[over]}.`,
  );
}

interface ClassMemory {
  /** For each class, how many counts in a row have been empty. */
  readonly runs: readonly number[];
  readonly restrainedAt: number | null;
}

/** Inside, the base class comes last. */
class MultinomialFamily implements Family<ClassMemory> {
  readonly firstMemory: ClassMemory = { runs: [], restrainedAt: null };
  /** The data's column of each class, and the class of each column. */
  private readonly columns: number[];
  private readonly classes: number[];
  private readonly dirichlet: Dirichlet;
  private readonly logP: Float64Array;

  constructor(
    count: number,
    base: number,
    private readonly rule: UpdateRule,
  ) {
    const all = Array.from({ length: count }, (_, i) => i);
    this.columns = [...all.filter((i) => i !== base), base];
    this.classes = all.map((column) => this.columns.indexOf(column));
    this.dirichlet = new Dirichlet(count);
    this.logP = new Float64Array(count);
  }

  addShift(f: Float64Array, shift: Float64Array, offset: number): void {
    const { columns } = this;
    for (let i = 0; i < f.length; i++)
      f[i] += shift[offset + columns[i]] - shift[offset + columns[f.length]];
  }

  update(f: Float64Array, Q: Float64Array, observation: Observation<ClassMemory>): number {
    const { memory, size, time, y } = observation;
    const logDensity = this.logDensity(f, Q, observation);
    const hasEmptyClass = this.rule !== 'conjugate' && memory.runs.some((run) => run >= LONG_RUN);
    const runs = this.columns.map((column, i) =>
      y[column] === 0 ? (memory.runs.at(i) ?? 0) + 1 : 0,
    );
    observation.memory = {
      runs,
      restrainedAt: memory.restrainedAt ?? (hasEmptyClass ? time : null),
    };
    if (hasEmptyClass) {
      laplaceUpdate(
        f,
        Q,
        Float64Array.from(this.columns, (column) => y[column]),
        size,
      );
      for (const [i, run] of runs.entries())
        if (run >= LONG_RUN) restrainClass(f, Q, i, observation);
    } else this.updateDirichlet(f, Q, y);
    return logDensity;
  }

  events(memory: ClassMemory): ClassMemory {
    return memory;
  }

  /** Goes on from the latest match. */
  private updateDirichlet(f: Float64Array, Q: Float64Array, y: Float64Array): void {
    const k = f.length;
    const { alpha } = this.dirichlet;
    for (let i = 0; i <= k; i++) alpha[i] += y[this.columns[i]];
    const base = digamma(alpha[k]);
    Q.fill(trigamma(alpha[k]));
    for (let i = 0; i < k; i++) {
      f[i] = digamma(alpha[i]) - base;
      Q[i * k + i] += trigamma(alpha[i]);
    }
  }

  logDensity(f: Float64Array, Q: Float64Array, observation: Observation): number {
    const alpha = this.match(f, Q);
    const logOdds = Math.log(observation.size / sum(alpha));
    return this.givenTotal(alpha, observation, (size) => new NegativeBinomial(size, logOdds));
  }

  predict(f: Float64Array, Q: Float64Array, { size }: Occasion): Distribution[] {
    const alpha = this.match(f, Q);
    return this.classes.map(
      (i) => new BetaBinomial(size, alpha[i], sum(alpha.filter((_, j) => j !== i))),
    );
  }

  conjugate(f: Float64Array, Q: Float64Array): Record<string, number> {
    return this.byColumn('alpha', this.match(f, Q));
  }

  logLikelihood(lambda: Float64Array, observation: Observation): number {
    const p = this.probabilities(lambda);
    return this.givenTotal(p, observation, (share) => new Poisson(observation.size * share));
  }

  parameters(lambda: Float64Array): Record<string, number> {
    return this.byColumn('p', this.probabilities(lambda));
  }

  draw(lambda: Float64Array, { size }: Occasion, random: Random): number[] {
    const p = this.probabilities(lambda);
    let left = size;
    const counts = Array.from(p, (own, i) => {
      const count = drawBinomial(random, left, own / sum(p.subarray(i)));
      left -= count;
      return count;
    });
    return this.classes.map((i) => counts[i]);
  }

  private match(f: Float64Array, Q: Float64Array): Float64Array {
    return this.dirichlet.match(f, Q);
  }

  private probabilities(lambda: Float64Array): Float64Array {
    return logProbabilities(lambda, this.logP).map((logP) => Math.max(Math.exp(logP), 1e-300));
  }

  /** The joint log density, as that of independent counts given their total. The total's weight is the sum of theirs. */
  private givenTotal(
    weights: Float64Array,
    { y, size }: Observation,
    countOf: (weight: number) => Distribution,
  ): number {
    let total = -countOf(sum(weights)).logDensity(size);
    for (let i = 0; i < weights.length; i++)
      total += countOf(weights[i]).logDensity(y[this.columns[i]]);
    return total;
  }

  private byColumn(name: string, values: Float64Array): Record<string, number> {
    return Object.fromEntries(this.classes.map((i, column) => [`${name}${column + 1}`, values[i]]));
  }
}
