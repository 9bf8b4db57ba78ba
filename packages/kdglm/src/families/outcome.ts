import { type Series, type Table, UndulaError } from '@undula/linalg-core';
import { describe, type SeriesRules } from '@undula/linalg-core/internal';
import { readColumns } from '../inputs/read-columns.js';
import { type Observed, readObserved } from '../inputs/read-observed.js';
import type { FamilySpec } from './registry.js';

/** Several series: a table, or a matrix with one row a time. */
export type Multivariate = Table | ArrayLike<Series>;

/** An outcome without its data, as plain data. */
export interface OutcomeSpec {
  readonly family: FamilySpec;
  /** In the order that the family takes them. */
  readonly predictors: readonly string[];
  /** The names of the data's columns. */
  readonly columns: readonly string[];
  /** The values that the data may take. */
  readonly rules: SeriesRules;
  /** Where each time's size comes from: nowhere, the sum of the series, or the user. */
  readonly sizes: 'none' | 'total' | 'trials';
  /** Whether a time counts when only some of its series are there. */
  readonly partial: boolean;
}

/** Observations with their distribution, as {@link poisson} and its like make them. */
export class Outcome {
  /** @internal */
  readonly spec: OutcomeSpec;
  /** @internal */
  readonly observed: Observed;

  /** @internal */
  constructor(spec: OutcomeSpec, observed: Observed) {
    this.spec = spec;
    this.observed = observed;
    Object.freeze(this);
  }

  /** The names of the linear predictors that it reads. */
  get predictorNames(): readonly string[] {
    return [...this.spec.predictors];
  }
}

type Description = Pick<OutcomeSpec, 'family' | 'predictors' | 'rules'> &
  Partial<Pick<OutcomeSpec, 'sizes' | 'partial'>>;

/** An outcome of `width` series, with its data checked. */
export function makeOutcome(
  description: Description,
  width: number,
  given: { data: unknown; offset?: unknown; size?: unknown },
): Outcome {
  const { family, predictors, rules, sizes = 'none', partial = false } = description;
  const repeated = predictors.find((name, i) => predictors.indexOf(name) !== i);
  if (repeated)
    throw new UndulaError(
      'INVALID_MODEL',
      `Each parameter of an outcome needs its own predictor, but ${describe(repeated)} is named twice.`,
    );
  const { names } = readColumns('data', given.data);
  if (names.length !== width)
    throw new UndulaError(
      'INVALID_DATA',
      `data must have ${width} series to suit the predictors, but it has ${names.length}.`,
    );
  const spec = { family, predictors, columns: names, rules, sizes, partial };
  return new Outcome(spec, readObserved(spec, given));
}
