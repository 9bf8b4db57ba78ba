import type { BlockSpec } from '../blocks/spec.js';
import type { OutcomeSpec } from '../families/outcome.js';
import type { UpdateRule } from '../families/regime.js';
import type { FormulaRecipe } from '../formula/recipe.js';

export interface NamedOutcome extends OutcomeSpec {
  readonly name: string;
}

/** A checked model without its data, as plain data. The filter, smoother and simulator read it. */
export interface Model {
  readonly block: BlockSpec;
  readonly outcomes: readonly NamedOutcome[];
  readonly pMonit: number | null;
  readonly update: UpdateRule;
  /** The rows at the start that `zeroFill: false` took as lags. */
  readonly dropped: number;
  /** How a table becomes this model's data, if it came from formulas. */
  readonly formula: FormulaRecipe | null;
}

/** The name of each series: a lone one takes its outcome's, and others their column's. */
export function seriesNames({ outcomes }: Model): string[] {
  const all = outcomes.flatMap(({ name, columns }) => (columns.length === 1 ? [name] : columns));
  const isClear = (column: string) =>
    !/^\d+$/.test(column) && all.indexOf(column) === all.lastIndexOf(column);
  return outcomes.flatMap(({ name, columns }) =>
    columns.length === 1
      ? [name]
      : columns.map((column) => (isClear(column) ? column : `${name}.${column}`)),
  );
}
