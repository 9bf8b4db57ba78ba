import { type Series, UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import {
  checkName,
  checkNumber,
  checkOptions,
  invalidArgument,
  isList,
} from '@undula/linalg-core/internal/checks';
import { ldl, ldlSolve, mirrorLower } from '@undula/linalg-core/internal/kernels';
import type { Square } from '../blocks/options.js';
import { readSetting } from '../blocks/settings.js';
import { plainRows } from '../inputs/plain-rows.js';
import { readNames } from '../inputs/read-names.js';
import type { FamilyDeclaration, FamilyOptions } from './declaration.js';
import { BivariateNormalFamily } from './normal/bivariate.js';
import { KnownNormalFamily } from './normal/known.js';
import { normalScales } from './normal/scales.js';
import { UnknownNormalFamily } from './normal/unknown.js';
import { makeOutcome, type Multivariate, type Outcome, type OutcomeSpec } from './outcome.js';
import { IDENTITY, meanReading, type Reading } from './reading.js';

/**
 * The options of {@link normal}. Give exactly one of `V`, `Tau` and `Sd`. If it is known, give it
 * as numbers. Otherwise give the name of the linear predictor that is its logarithm. For two series
 * with an unknown covariance, give a 2 × 2 matrix of names, in which the name off the diagonal is
 * the predictor of the correlation's inverse hyperbolic tangent.
 */
export interface NormalOptions {
  /** The linear predictor that is the mean, or one for each series. */
  readonly mu: string | readonly string[];
  /** The variance, or the covariance matrix. */
  readonly V?: Square;
  /** The precision, or the precision matrix. */
  readonly Tau?: Square;
  /** The standard deviation, or a matrix of them with the correlations off its diagonal. */
  readonly Sd?: Square;
  /**
   * The values. Where only some of several series are missing at a time, the others are still used.
   */
  readonly data: Series | Multivariate;
}

const SPREADS = ['V', 'Tau', 'Sd'] as const;
type Spread = (typeof SPREADS)[number];

const TO_LOG_PRECISION = { V: -1, Tau: 1, Sd: -2 };

/**
 * Makes an outcome of normal values. With a known covariance it may have any number of series, and
 * with an unknown one it may have one or two.
 *
 * @param options - The values, the linear predictors that are their means, and their variance.
 *
 * @example
 * ```ts
 * import { nile } from 'undula/datasets';
 * import { fitModel, normal, polynomialBlock } from 'undula/kdglm';
 *
 * const level = polynomialBlock({ mu: 1 }, { H: 1469, a1: 1000, R1: 1e6 });
 * const fit = fitModel(level, { flow: normal({ mu: 'mu', V: 15099, data: nile.flow }) });
 * ```
 */
export function normal(options: NormalOptions): Outcome {
  checkOptions('normal', options, ['mu', ...SPREADS, 'data']);
  const means = readNames('mu', options.mu);
  const given = SPREADS.filter((name) => options[name] != null);
  if (given.length !== 1)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `normal needs exactly one of V, Tau and Sd, but it has ${given.join(' and ') || 'none'}.`,
    );
  const [name] = given;
  const d = means.length;
  const cells = readSetting({ name, target: 'R1', states: range(d) }, options[name]);
  const common = { rules: {}, partial: true };
  if (cells.every(({ value }) => typeof value === 'number')) {
    const matrix = new Float64Array(d * d);
    for (const { row, column, value } of cells)
      matrix[row * d + column] = checkNumber(name, value, row === column ? { above: 0 } : {});
    return makeOutcome(
      {
        ...common,
        family: { name: 'normal', V: knownCovariance(name, matrix, d) },
        predictors: means,
      },
      d,
      options,
    );
  }
  if (d > 2)
    throw new UndulaError(
      'INVALID_MODEL',
      `An unknown ${name} is possible for one or two series, but there are ${d}. Give ${name} as numbers, or make each series its own outcome.`,
    );
  if (cells.length < d * d) throw invalidArgument(name, 'a 2 × 2 matrix of names', options[name]);
  const names = (d === 1 ? [0] : [0, 3, 1]).map((k) =>
    checkName(`Each entry of an unknown ${name}`, cells[k].value),
  );
  const family = { name: 'normal', toLogPrecision: TO_LOG_PRECISION[name] };
  return makeOutcome({ ...common, family, predictors: [...means, ...names] }, d, options);
}

/** The one of V, Tau and Sd that a formula's options give, and its value. */
function spreadOf(options: FamilyOptions): [Spread, unknown] {
  const name = SPREADS.find((each) => options[each] != null) ?? 'V';
  return [name, options[name] ?? '~ 1'];
}

/** The means; and where they are unknown, each series' spread and then the correlation. */
function readings({ family }: OutcomeSpec, names: readonly string[]): Reading[] {
  const means = names.map((name, j) => meanReading(name, IDENTITY, j));
  if (family.V) return means;
  const back = (z: number) => Math.exp((-(family.toLogPrecision as number) * z) / 2);
  const spreads = names.map((name) => ({
    name: `standard deviation of ${name}`,
    link: { scale: 'log', back },
  }));
  const correlation = {
    name: `correlation of ${names.join(' and ')}`,
    link: { scale: 'atanh', back: Math.tanh },
  };
  return [...means, ...spreads, ...(names.length > 1 ? [correlation] : [])];
}

export const NORMAL: FamilyDeclaration = {
  name: 'normal',
  aliases: ['gaussian'],
  values: {},
  options: {
    V: {
      value: 'variance',
      help: "a normal's variance: a number, or a formula for its log (default: ~ 1)",
    },
    Tau: { value: 'precision', help: 'its precision, in place of the variance' },
    Sd: { value: 'deviation', help: 'its standard deviation, in place of the variance' },
  },
  isJoint: (options) => isList(plainRows(spreadOf(options)[1])),
  secondFormula(options) {
    const [name, text] = spreadOf(options);
    return typeof text === 'string' ? { name, text } : undefined;
  },
  fromFormulas: ({ names, columns, second, options }) =>
    normal({
      mu: names,
      data: Object.fromEntries(names.map((name, j) => [name, columns[j]])),
      ...Object.fromEntries(SPREADS.map((name) => [name, options[name]])),
      ...(second && { [spreadOf(options)[0]]: second }),
    }),
  create({ family, columns }, rule) {
    if (family.V) return new KnownNormalFamily(family.V as number[]);
    const toLogPrecision = family.toLogPrecision as number;
    return columns.length === 1
      ? new UnknownNormalFamily(toLogPrecision, rule)
      : new BivariateNormalFamily(toLogPrecision, rule);
  },
  readings,
  scales: normalScales,
  misleadsStaticStates: ({ family, columns }) => !family.V && columns.length === 1,
  toWiden: {
    advice: 'The variance is too small, or the discounts are too near 1.',
    remedy: { option: 'V', value: null, when: 'To have the variance learned' },
  },
  toNarrow: {
    advice: 'The variance is too large.',
    remedy: { option: 'V', value: null, when: 'To have it learned' },
  },
};

function knownCovariance(name: Spread, given: Float64Array, d: number): number[] {
  const sd = (i: number) => given[i * d + i];
  const matrix =
    name === 'Sd'
      ? given.map((value, k) => sd(Math.floor(k / d)) * sd(k % d) * (k % (d + 1) === 0 ? 1 : value))
      : given;
  const factor = matrix.slice();
  if (ldl(factor, d, 1e-14) < d)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `${name} must give a positive definite covariance, but it does not.`,
    );
  if (name !== 'Tau') return [...matrix];
  const inverse = matrix.map((_, k) => Number(k % (d + 1) === 0));
  for (let i = 0; i < d; i++) ldlSolve(factor, d, inverse, i * d);
  mirrorLower(inverse, d);
  return [...inverse];
}
