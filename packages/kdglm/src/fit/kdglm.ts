import { checkOptions } from '@undula/linalg-core/internal/checks';
import type { Checked } from '../formula/checked.js';
import { formulaProblem } from '../formula/formula-problem.js';
import { FORMULA_OPTIONS, type FormulaOptions } from '../formula/options.js';
import { checkMemory } from '../model/check-memory.js';
import type { DGLMFit } from './dglm-fit.js';
import { FIT_OPTIONS, type FitOptions, fitProblem } from './fit-model.js';

/**
 * Fits a dynamic generalized linear model from an R-style formula. The terms `pol`, `har`, `ffs`,
 * `reg`, `AR`, `TF`, `ar1` and `noise` make blocks, and every other term is a covariate.
 *
 * @param formula - The formula, or a list of them. With the family `multinom`, each formula of a
 * list describes one class. With another family, each describes an outcome of its own.
 * @param options - The `family` and the `data`, which are required, and any options of that family
 * or of the fit.
 *
 * @example
 * ```ts
 * import { airPassengers } from 'undula/datasets';
 * import { kdglm } from 'undula/kdglm';
 *
 * const fit = kdglm('passengers ~ pol(2) + har(12, order = 2)', { family: 'poisson', data: airPassengers });
 * console.log(String(fit.summary()));
 * ```
 */
export function kdglm<const Given extends FormulaOptions = FormulaOptions>(
  formula: string | readonly string[],
  options: Checked<Given, FormulaOptions & FitOptions>,
): DGLMFit {
  const given = options as FormulaOptions & FitOptions;
  checkOptions('kdglm', given, [...FORMULA_OPTIONS, ...FIT_OPTIONS]);
  return fitProblem(formulaProblem(formula, given, checkMemory), given);
}
