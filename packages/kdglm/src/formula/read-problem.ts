import { checkOptions } from '@undula/linalg-core/internal/checks';
import {
  assemble,
  type Blocks,
  type FilterOptions,
  type Outcomes,
  type Problem,
} from '../model/assemble.js';
import type { Checked } from './checked.js';
import { formulaProblem } from './formula-problem.js';
import { FORMULA_OPTIONS, type FormulaOptions } from './options.js';

/** A model as {@link fitModel} takes it, or as {@link kdglm} does. */
export type ModelArguments<Given extends FormulaOptions = FormulaOptions> =
  | [blocks: Blocks, outcomes: Outcomes]
  | [
      formula: string | readonly string[],
      // Nothing meets the second type. It keeps the options' names known while a caller's type parameter defers the first.
      source: Checked<Given, FormulaOptions> | (FormulaOptions & { readonly family: never }),
    ];

export function readProblem(
  structure: ModelArguments[0],
  source: ModelArguments[1],
  options: FilterOptions,
): Problem {
  if (typeof [structure].flat()[0] !== 'string')
    return assemble(structure as Blocks, source as Outcomes, options);
  checkOptions('A model from formulas', source as FormulaOptions, FORMULA_OPTIONS);
  return formulaProblem(structure as string, { ...options, ...(source as FormulaOptions) });
}
