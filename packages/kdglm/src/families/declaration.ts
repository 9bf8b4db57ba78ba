import type { Remedy } from '@undula/linalg-core';
import type { NumberRange } from '@undula/linalg-core/internal/checks';
import { observed } from '@undula/linalg-core/internal/statistics';
import type { Scalar } from '../blocks/options.js';
import { checkScalar } from '../blocks/settings.js';
import type { Family, UpdateRule } from './family.js';
import type { Outcome, OutcomeSpec } from './outcome.js';
import type { Reading } from './reading.js';

/** An option that a family takes beside its formulas. The command makes it a flag. */
export interface FamilyOption {
  /** What its value is called. */
  readonly value: string;
  readonly help: string;
}

export const OFFSET_OPTION: FamilyOption = {
  value: 'column',
  help: 'an exposure that multiplies the mean: a column or an expression',
};

export const SIZE_OPTION: FamilyOption = {
  value: 'column',
  help: "a multinomial's total or a binomial's trials: a column, an expression or a number",
};

/** Fewer trials than this say too little in a discount's memory to follow an effect. */
export const FEW_TRIALS = 5;

/** A positive constant of a family, which may be given, labelled for a search, or left to be estimated. */
export interface Parameter {
  readonly allowed: NumberRange;
  /** An estimate lies between these. */
  readonly search: readonly [number, number];
}

export function readParameter(name: string, given: unknown, { allowed }: Parameter): Scalar | null {
  return given == null ? null : checkScalar(name, given, allowed);
}

export type FamilyOptions = Readonly<Record<string, unknown>>;

/** What one outcome is made from. There is a name, which is also a predictor's, for each of its formulas. */
export interface Ingredients {
  readonly names: readonly string[];
  readonly columns: readonly Float64Array[];
  readonly options: FamilyOptions;
  readonly offset: Float64Array | number | undefined;
  readonly N: Float64Array | number | undefined;
  /** The predictor that the second formula made. */
  readonly second: string | undefined;
}

/** A family's scales come from this many of each series' first values. */
const FIRST_VALUES = 20;

/** The first observed values of a series, and more of them while they are all alike. */
export function firstValues(series: Float64Array): Float64Array {
  const values = observed(series);
  const differing = values.findIndex((value) => value !== values[0]);
  return values.subarray(0, Math.max(FIRST_VALUES, differing + 1));
}

/** Where a predictor lies, on its own scale. */
export interface PredictorScale {
  readonly centre: number;
  /** The centre in the unit of the priors' standard deviations, where that is not the predictor's own. */
  readonly distance?: number;
  /** What takes the place of 1 in the default priors' standard deviations. */
  readonly unit: number;
  /** The same, for states that have no discount. */
  readonly staticUnit: number;
}

/** All that formulas, searches, saved fits, the command and the playground know about a family. */
export interface FamilyDeclaration {
  readonly name: string;
  /** Its other names, in lower case. */
  readonly aliases?: readonly string[];
  /** The numbers that its observations may be. */
  readonly values: NumberRange;
  readonly options: Readonly<Record<string, FamilyOption>>;
  readonly parameters?: Readonly<Record<string, Parameter>>;
  /** Whether several formulas make one outcome. By default they make one each. */
  isJoint?(options: FamilyOptions): boolean;
  /** A formula for one more predictor, which is called `name`. */
  secondFormula?(options: FamilyOptions, first: string): { name: string; text: string } | undefined;
  /** The outcome's series, where they are not just the formulas' responses. */
  seriesOf?(responses: readonly Float64Array[], sizes?: Float64Array): Float64Array[];
  fromFormulas(ingredients: Ingredients): Outcome;
  /** The family at work. Every parameter has a value by now. */
  create(outcome: OutcomeSpec, rule: UpdateRule): Family;
  /** What each predictor means, given the names of the outcome's series. */
  readings(outcome: OutcomeSpec, names: readonly string[]): Reading[];
  /** Each predictor's scale, from each series' first values, if the default priors do not suit them. */
  scales?(outcome: OutcomeSpec, first: readonly Float64Array[]): (PredictorScale | undefined)[];
  /** Whether the conjugate rule gives the first observations far too much weight, which a static state never forgets. */
  misleadsStaticStates?(outcome: OutcomeSpec): boolean;
  /** Whether a time tells predictor a only a few answers of yes or no. `size` is the mean total or number of trials. */
  isCoarse?(a: number, size: number): boolean;
  /** Whether it has the rule `hermite`. */
  readonly takesHermite?: boolean;
  /** An observation on its predictor's scale, where that is the mean of a transformation. */
  transform?(outcome: OutcomeSpec, y: number): number;
  /** Whether it cannot take a formula's `offset()` terms. */
  refusesOffsets?(outcome: OutcomeSpec): boolean;
  /** Where the blocks' variances are multiples of one that the family learns: its estimate, from the family's memory. */
  readonly varianceUnit?: (memory: unknown) => number;
  /** That estimate's degrees of freedom. */
  readonly unitDegrees?: (memory: unknown) => number;
  /** What to do when the intervals hold far too few observations, or too many. */
  readonly toWiden: CoverageAdvice;
  readonly toNarrow?: CoverageAdvice;
}

interface CoverageAdvice {
  readonly advice: string;
  readonly remedy?: Remedy;
}
