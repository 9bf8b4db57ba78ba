import { UndulaError } from '@undula/linalg-core';
import { attempt } from '@undula/linalg-core/internal/checks';
import type { AutoModelsOptions } from '../inputs/options.js';
import { inspect, type Inspection } from '../inspect/inspect.js';
import {
  type AutoResult,
  type ManySeries,
  learnSharedPriors,
  readProblems,
  finishFit,
  sampleForPriors,
} from './table.js';

/**
 * Fits many series as {@link autoModel} fits one. The series learn from each other which kinds of
 * model are likely. A series that cannot be fitted gives its error, and the others go on.
 *
 * @param series - An array of series, or an object of them by name. The results are in the same
 * order.
 * @param options - The calendar (`step` and `start`), any covariates and holidays, and any
 * `prior` that {@link learnPrior} gave.
 *
 * @example
 * ```ts
 * import { seatbelts } from 'undula/datasets';
 * import { autoModels } from 'undula/forecast';
 *
 * for (const { fit, error } of autoModels([seatbelts.front, seatbelts.rear], { step: 'month' }))
 *   console.log(fit?.forecast(1).data ?? error?.message);
 * ```
 */
export function autoModels(series: ManySeries, options: AutoModelsOptions = {}): AutoResult[] {
  const { problems, common } = readProblems(series, options);
  let done = 0;
  function inspected(index: number): Inspection | UndulaError {
    const problem = problems[index];
    const inspection = problem instanceof UndulaError ? problem : attempt(() => inspect(problem));
    options.onProgress?.({ done: ++done, total: problems.length });
    return inspection;
  }
  const sampled = common.priors ? [] : sampleForPriors(problems.length);
  const sampledInspections = new Map(sampled.map((index) => [index, inspected(index)]));
  const priors = common.priors ?? learnSharedPriors(sampledInspections.values());
  return problems.map((problem, i) =>
    finishFit(problem, sampledInspections.get(i) ?? inspected(i), priors),
  );
}
