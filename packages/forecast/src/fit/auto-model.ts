import type { Series } from '@undula/linalg-core';
import { checkOptions, isList } from '@undula/linalg-core/internal/checks';
import { AUTO_OPTIONS, type AutoOptions } from '../inputs/options.js';
import { readProblem, readSetting } from '../inputs/problem.js';
import { fitProblem } from '../results/fitted.js';
import { AutoFit } from './auto-fit.js';

/**
 * Fits an average of dynamic models to a series. It decides between counts and amounts, and finds
 * the scale, the trend, the seasons, closed days, outliers and level shifts.
 *
 * @param y - The values at evenly spaced times, with null or NaN for a missing one. At least three
 * are needed.
 * @param options - The calendar (`step` and `start`), and any covariates and holidays.
 *
 * @example
 * ```ts
 * import { airPassengers } from 'undula/datasets';
 * import { autoModel } from 'undula/forecast';
 *
 * const fit = autoModel(airPassengers.passengers, { step: 'month', start: '1949-01-01' });
 * console.log(String(fit.summary()));
 * console.log(fit.forecast(12).distributions[11].quantile(0.9));
 * ```
 */
export function autoModel(y: Series, options: AutoOptions = {}): AutoFit {
  checkOptions('autoModel', options, AUTO_OPTIONS);
  const problem = readProblem(
    y,
    options.covariates,
    readSetting(options, isList(y) ? y.length : 0),
  );
  return new AutoFit(fitProblem(problem, {}));
}
