import { evaluateColumn } from '../expressions/evaluate-node.js';
import type { Scope } from '../expressions/scope.js';
import { toNumbers } from '../expressions/vector.js';
import { LIMITS } from '../limits.js';
import { errorAt, pointingAt } from '../syntax/error-at.js';
import type { Node } from '../syntax/tree.js';
import type { Terms } from '../terms/expand-terms.js';
import type { Term } from '../terms/term.js';
import { type EncodedVariable, encodeVariable } from './encode-variable.js';

export interface Column {
  readonly name: string;
  readonly values: Float64Array;
}

export const INTERCEPT = '(Intercept)';

/** A factor drops its first level when the rest of its term is already in the model. */
function isContrasted(variable: number, term: Term, earlier: readonly Term[]): boolean {
  const rest = term.filter((i) => i !== variable);
  return rest.length === 0 || earlier.some((other) => rest.every((i) => other.includes(i)));
}

/** Each column times the variable, or times each of its levels from `first` on. */
function timesVariable(
  columns: readonly Column[],
  { label, levels, values }: EncodedVariable,
  first: number,
): Column[] {
  return (levels?.slice(first) ?? ['']).flatMap((level, j) => {
    const weight = (x: number) => (!levels || Number.isNaN(x) ? x : Number(x === first + j));
    return columns.map((column) => ({
      name: (column.name && `${column.name}:`) + label + level,
      values: column.values.map((value, row) => value * weight(values[row]) + 0),
    }));
  });
}

/** The columns of the model matrix, with R's treatment contrasts, order and names. */
export function termColumns({ intercept, variables, terms }: Terms, scope: Scope): Column[] {
  const { rows } = scope.columns;
  const ones = new Float64Array(rows).fill(1);
  const limit = Math.min(LIMITS.columns, Math.floor(LIMITS.cells / rows));
  const encoded: (EncodedVariable | undefined)[] = [];
  const all: Column[] = intercept ? [{ name: INTERCEPT, values: ones }] : [];
  // Without an intercept, the first factor keeps all of its levels and so stands in for it.
  let hasConstant = intercept;
  for (const [position, term] of terms.entries()) {
    let columns: Column[] = [{ name: '', values: ones }];
    for (const i of term) {
      const variable = (encoded[i] ??= encodeVariable(variables[i], scope));
      const contrasted =
        variable.levels && hasConstant && isContrasted(i, term, terms.slice(0, position));
      const first = contrasted ? 1 : 0;
      if (variable.levels) hasConstant = true;
      if (all.length + columns.length * ((variable.levels?.length ?? 1) - first) > limit) {
        const problem = `The model matrix would pass its limit of ${limit} columns. Each distinct text makes one.`;
        throw errorAt(variables[i], problem, 'LIMIT_EXCEEDED');
      }
      columns = timesVariable(columns, variable, first);
    }
    all.push(...columns);
  }
  return all;
}

/** An expression's numbers, one a row. */
export function numericColumn(node: Node, scope: Scope): Float64Array {
  return pointingAt(node, () => Float64Array.from(toNumbers(evaluateColumn(node, scope))));
}

/** The sum of the formula's `offset(…)` terms, if it has any. */
export function offsetColumn({ offsets }: Terms, scope: Scope): Float64Array | undefined {
  if (offsets.length === 0) return undefined;
  return offsets
    .map((node) => numericColumn(node, scope))
    .reduce((a, b) => a.map((x, i) => x + b[i]));
}
