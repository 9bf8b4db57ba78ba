import {
  type Node,
  numericColumn,
  offsetColumn,
  parse,
  pointingAt,
  type Scope,
} from '@undula/formula-parser/internal';
import type { Columns } from '@undula/linalg-core/internal/checks';
import type { FamilyDeclaration } from '../families/declaration.js';
import { readSizes } from '../families/read-observed.js';
import type { FormulaRecipe } from '../model/recipe.js';
import { BLOCK_TERMS } from './block-terms.js';
import type { ParsedFormula } from './parsed-formula.js';

export function makeScope(columns: Columns, learned: FormulaRecipe['learned'] = []): Scope {
  return { columns, learned: new Map(learned), otherFunctions: [...BLOCK_TERMS.keys()] };
}

/** A column by its exact name, or else an expression. */
export function expressionOf(name: string, text: string, columns: readonly string[]): Node {
  return columns.includes(text)
    ? { kind: 'name', name: text, source: text, start: 0, end: text.length }
    : parse(name, text);
}

/** The formulas' `offset(…)` terms, row-major with a column for each of an outcome's series. */
export function offsetTerms(
  formulas: readonly ParsedFormula[],
  width: number,
  scope: Scope,
): Float64Array | undefined {
  const terms = formulas.map((formula) => offsetColumn(formula.terms, scope));
  if (terms.every((column) => !column)) return undefined;
  return new Float64Array(scope.columns.rows * width).map(
    (_, i) => terms.at(i % width)?.[Math.floor(i / width)] ?? 0,
  );
}

/** An outcome's series: its formulas' responses, and any that its family derives from them and their totals. */
export function listResponses(
  family: FamilyDeclaration,
  formulas: readonly ParsedFormula[],
  totals: unknown,
  scope: Scope,
): Float64Array[] {
  const responses = formulas.map(({ response }) => numericColumn(response, scope));
  return pointingAt(formulas[0].response, () => {
    if (!family.seriesOf) return responses;
    const shape = { columns: [], rules: {}, sizes: 'total' } as const;
    return family.seriesOf(
      responses,
      totals == null ? undefined : readSizes(shape, totals, scope.columns.rows),
    );
  });
}
