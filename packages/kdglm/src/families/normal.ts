import { type Series, UndulaError } from '@undula/linalg-core';
import {
  checkName,
  checkNumber,
  checkOptions,
  invalidArgument,
  ldl,
  ldlSolve,
  mirrorLower,
} from '@undula/linalg-core/internal';
import { range } from '../blocks/builder.js';
import type { Square } from '../blocks/options.js';
import { readSetting } from '../blocks/settings.js';
import { readNames } from '../inputs/read-names.js';
import { makeOutcome, type Multivariate, type Outcome } from './outcome.js';

/**
 * The options of {@link normal}. Give exactly one of `V`, `Tau` and `Sd`: numbers if it is known,
 * or else the name of the linear predictor that is its logarithm. For two series with an unknown
 * covariance, give a 2 × 2 matrix of names, whose off-diagonal one is atanh of the correlation.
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
  /** The values. A time uses those of its series that are there. */
  readonly data: Series | Multivariate;
}

export const SPREADS = ['V', 'Tau', 'Sd'] as const;
type Spread = (typeof SPREADS)[number];

const TO_LOG_PRECISION = { V: -1, Tau: 1, Sd: -2 };

/**
 * Normal values: of any dimension with a known covariance, or of one or two with an unknown one.
 *
 * @example
 * ```ts
 * import { nile } from '@undula/datasets';
 * import { fitModel, normal, polynomialBlock } from '@undula/kdglm';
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
  const family = {
    name: d === 1 ? 'normalUnknown' : 'normalBivariate',
    toLogPrecision: TO_LOG_PRECISION[name],
  } as const;
  return makeOutcome({ ...common, family, predictors: [...means, ...names] }, d, options);
}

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
