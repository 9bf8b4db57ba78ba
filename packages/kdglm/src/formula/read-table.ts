import {
  errorAt,
  type Node,
  numericColumn,
  offsetColumn,
  parse,
  type Scope,
} from '@undula/formula-parser/internal';
import type { Columns } from '@undula/linalg-core/internal';
import { BLOCK_TERMS } from './block-terms.js';
import type { FormulaRecipe } from './recipe.js';
import type { Side } from './side.js';

export function scopeOf(columns: Columns, learned: FormulaRecipe['learned'] = []): Scope {
  return { columns, learned: new Map(learned), otherFunctions: [...BLOCK_TERMS.keys()] };
}

/** A column by its exact name, or else an expression. */
export function expressionOf(name: string, text: string, columns: readonly string[]): Node {
  return columns.includes(text)
    ? { kind: 'name', name: text, source: text, start: 0, end: text.length }
    : parse(name, text);
}

/** The classes' counts, with the rest of the total as the base class. */
export function classCounts(
  sides: readonly Side[],
  total: ArrayLike<number>,
  scope: Scope,
): Float64Array[] {
  const counts = sides.map((side) => numericColumn(side.response, scope));
  const rest = counts[0].map((_, t) => counts.reduce((left, column) => left - column[t], total[t]));
  const over = rest.findIndex((count) => count < 0);
  if (over < 0) return [...counts, rest];
  throw errorAt(
    sides[0].response,
    `At index ${over} the classes add up to ${total[over] - rest[over]}, more than the total N of ${total[over]}.`,
    'INVALID_DATA',
  );
}

/**
 * The log offsets of an outcome's series, row-major: each formula's `offset(…)` terms, which are
 * on the predictor's scale, added to those that the outcome already has.
 */
export function withOffsetTerms(
  shift: Float64Array,
  sides: readonly Side[],
  width: number,
  scope: Scope,
): Float64Array {
  const terms = sides.map((side) => offsetColumn(side.terms, scope));
  if (terms.every((column) => !column)) return shift;
  return new Float64Array(scope.columns.rows * width).map(
    (_, i) => (shift.at(i) ?? 0) + (terms.at(i % width)?.[Math.floor(i / width)] ?? 0),
  );
}
