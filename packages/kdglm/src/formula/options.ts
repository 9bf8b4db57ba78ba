import type { Series, Table } from '@undula/linalg-core';
import type { Square } from '../blocks/options.js';

/** What a model from formulas needs beside them. */
export interface FormulaOptions {
  /** `poisson`, `normal`, `gamma`, `multinom`, `binomial` or `negativeBinomial`, in any letter case. */
  readonly family: string;
  /** The table that the formulas read. */
  readonly data: Table;
  /** An exposure that multiplies the mean: a column's name, an expression, or the values. */
  readonly offset?: string | Series | number;
  /** A normal's variance: a formula for its logarithm (default `~ 1`), a known value, or a known covariance matrix. */
  readonly V?: Square;
  /** A normal's precision, in place of `V`. */
  readonly Tau?: Square;
  /** A normal's standard deviation, in place of `V`. */
  readonly Sd?: Square;
  /** A gamma's known shape. */
  readonly phi?: number;
  /** A negative binomial's dispersion, or a label for it. */
  readonly dispersion?: number | string;
  /** A multinomial's total, or a binomial's trials: a column's name, an expression, or the values. */
  readonly N?: string | Series | number;
}

export const FORMULA_OPTIONS = [
  'family',
  'data',
  'offset',
  'V',
  'Tau',
  'Sd',
  'phi',
  'dispersion',
  'N',
] as const;
