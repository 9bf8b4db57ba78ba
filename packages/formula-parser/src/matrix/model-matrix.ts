import type { Table } from '@undula/linalg-core';
import { fromColumns, type MatrixView } from '@undula/linalg-core/internal/matrices';
import { toColumns } from '@undula/linalg-core/internal/checks';
import type { Scope } from '../expressions/scope.js';
import { parse } from '../syntax/parse.js';
import { expandTerms, type Terms } from '../terms/expand-terms.js';
import { offsetColumn, termColumns } from './term-columns.js';

/** The right side of a formula, as numbers. */
export interface ModelMatrix {
  /** The names that R gives the columns. */
  readonly columnNames: readonly string[];
  /**
   * The matrix, with a row for each row of the table. Where a variable is missing, its columns hold
   * NaN.
   */
  readonly matrix: MatrixView;
  /** The sum of the `offset(…)` terms, if there are any. */
  readonly offset: Float64Array | undefined;
  /**
   * Builds the same columns for other rows, reusing this table's factor levels, means and scales.
   *
   * @param newData - The other rows, with the columns that the formula names.
   */
  withData(newData: Table): ModelMatrix;
}

/**
 * Builds the model matrix of a formula, as R's `model.matrix` does.
 *
 * @param formula - The formula in R's syntax. Only its right side is used.
 * @param data - The table whose columns the formula names.
 *
 * @example
 * ```ts
 * import { modelMatrix } from 'undula/formula-parser';
 *
 * const design = modelMatrix('~ log(x) + group', { x: [1, 2, 4], group: ['a', 'b', 'b'] });
 * design.columnNames; // ['(Intercept)', 'log(x)', 'groupb']
 * design.withData({ x: [1], group: ['b'] }).matrix.getRow(0); // [1, 0, 1]
 * ```
 */
export function modelMatrix(formula: string, data: Table): ModelMatrix {
  const columns = toColumns('data', data);
  const terms = expandTerms(parse('The formula', formula), columns.byName.keys());
  return build(terms, { columns, learned: new Map() });
}

function build(terms: Terms, scope: Scope): ModelMatrix {
  const columns = termColumns(terms, scope);
  return Object.freeze({
    columnNames: Object.freeze(columns.map(({ name }) => name)),
    matrix: fromColumns(
      columns.map(({ values }) => values),
      scope.columns.rows,
    ),
    offset: offsetColumn(terms, scope),
    withData: (newData: Table) =>
      build(terms, { ...scope, columns: toColumns('newData', newData) }),
  });
}
