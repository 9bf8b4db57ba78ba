import type { ClockChange, OnProgress, Series, Table } from '@undula/linalg-core';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import { harmonicVariances, type Structure, type Variances } from '../bank/candidate.js';
import { AmountFilter } from '../filter/amount-filter.js';
import type { EffectPrior } from '../filter/layout.js';
import { prepare } from '../model/prepared.js';
import { varianceDiscount } from '../tuning.js';
import type { Fitted } from './fitted.js';

/** One of the models that a forecast averages. `kdglm(formula, options)` fits the same model. */
export interface Candidate {
  /** Its share of the average. */
  readonly weight: number;
  /** Its formula. */
  readonly formula: string;
  /**
   * The options for `kdglm`. Their `data` runs from the first value that was used to the last. Its
   * column `y` has the values as this model saw them, after any cleaning or rescaling, and its
   * columns `x1`, `x2` and so on have the covariates and holidays.
   */
  readonly options: CandidateOptions;
}

/** The options of `kdglm`, which says what each means. A candidate sets those that its family needs. */
export interface CandidateOptions {
  readonly family: string;
  readonly data: Table;
  readonly discounts?: 'auto' | 'r';
  readonly clockChanges?: readonly ClockChange[];
  readonly update?: 'auto' | 'conjugate' | 'quadrature' | 'hermite';
  readonly power?: number;
  readonly shift?: number;
  readonly varianceDiscount?: number;
  readonly V1?: number;
  readonly n1?: number;
  readonly dispersion?: number | string;
  readonly offset?: string | Series | number;
  readonly N?: string | Series | number;
  readonly V?: undefined;
  readonly Tau?: undefined;
  readonly Sd?: undefined;
  readonly phi?: number;
  readonly nonzero?: string;
  readonly pMonit?: number;
  readonly smooth?: boolean;
  readonly onProgress?: OnProgress;
}

const list = (values: readonly number[]) =>
  values.length === 1 ? `${values[0]}` : `c(${values.join(', ')})`;

const writeVariances = (states: readonly Variances[]) =>
  `D = 1, R1 = ${list(states.map(({ first }) => first))}, H = ${list(states.map(({ step }) => step))}`;

function writeFormula(
  { level, drift, slope, memory, seasons, effects }: Structure,
  first: Float64Array,
  priors: readonly EffectPrior[],
): string {
  const [start] = first;
  const trend = slope
    ? `2, damping = ${slope.damping}, a1 = c(${start}, 0), ${writeVariances([level, slope])}`
    : `1, a1 = ${start}, ${writeVariances([level])}`;
  const terms = [
    `pol(${trend}${drift ? `, h = ${drift}` : ''})`,
    ...(memory ? [`ar1(${memory.phi}, ${memory.variance})`] : []),
    ...seasons.map(
      (season) =>
        `har(${season.period}, order = ${season.order}, ${writeVariances(harmonicVariances(season).flatMap((one) => [one, one]))})`,
    ),
    ...priors.map(
      ({ mean, variance }, j) =>
        `reg(x${j + 1}, D = 1, R1 = ${effects * variance}${mean ? `, a1 = ${first[first.length - priors.length + j]}` : ''})`,
    ),
  ];
  return `y ~ ${terms.join(' + ')}`;
}

export function listCandidates({ problem, findings, blend }: Fitted): readonly Candidate[] {
  const { values, layout, filter } = prepare(problem, findings);
  const regressors = Object.fromEntries(
    layout.regressors.map((column, j) => [`x${j + 1}`, column]),
  );
  const { clockChanges } = layout;
  const common = {
    data: { y: values, ...regressors },
    discounts: 'r' as const,
    ...(clockChanges.length > 0 && { clockChanges }),
  };
  return deepFreeze(
    blend.candidates.map((candidate, i) => {
      const { structure, power } = candidate;
      const family =
        filter instanceof AmountFilter
          ? {
              family: 'conjugateNormal',
              power,
              shift: findings.shift,
              varianceDiscount: varianceDiscount(findings.coarse),
              V1: filter.guessNoise(power).unit,
              n1: filter.guessNoise(power).degrees,
            }
          : {
              family: 'negativeBinomial',
              dispersion: structure.dispersion as number,
              update: 'hermite' as const,
            };

      return {
        weight: blend.weights[i],
        formula: writeFormula(structure, filter.run(candidate).start, layout.priors),
        options: { ...family, ...common },
      };
    }),
  );
}
