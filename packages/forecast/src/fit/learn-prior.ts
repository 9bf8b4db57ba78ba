import { UndulaError } from '@undula/linalg-core';
import { attempt } from '@undula/linalg-core/internal/checks';
import type { AutoModelsOptions } from '../inputs/options.js';
import { inspect } from '../inspect/inspect.js';
import { type SavedPrior, savePrior } from './saved-prior.js';
import { learnSharedPriors, type ManySeries, readProblems, sampleForPriors } from './table.js';

/**
 * Learns what some series have in common: their likely models, seasons, and the effects of their
 * covariates. With it as its option `prior`, {@link autoModels} gives a series the same fit
 * whichever others come with it, so a table can be fitted in parts.
 *
 * @param series - The series of a table, or a sample of them. At most 3,000 are used.
 * @param options - Those that `autoModels` will be given.
 *
 * @example
 * ```ts
 * import { seatbelts } from 'undula/datasets';
 * import { autoModels, learnPrior } from 'undula/forecast';
 *
 * const { front, rear, drivers } = seatbelts;
 * const prior = learnPrior([front, rear, drivers], { step: 'month' });
 * const [{ fit }] = autoModels([rear], { step: 'month', prior });
 * console.log(fit?.forecast(1).data);
 * ```
 */
export function learnPrior(
  series: ManySeries,
  options: Omit<AutoModelsOptions, 'prior'> = {},
): SavedPrior {
  const { problems, common } = readProblems(series, options, 'learnPrior');
  const sampled = sampleForPriors(problems.length);
  const inspections = sampled.map((index, i) => {
    const problem = problems[index];
    const inspection = problem instanceof UndulaError ? problem : attempt(() => inspect(problem));
    options.onProgress?.({ done: i + 1, total: sampled.length });
    return inspection;
  });
  return savePrior({ ...common, priors: learnSharedPriors(inspections) });
}
