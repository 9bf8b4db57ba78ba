import type { AutoModelsOptions, ManySeries, SavedPrior } from '@undula/forecast';
import {
  learnSharedPriors,
  readProblems,
  sampleForPriors,
  savePrior,
} from '@undula/forecast/internal';
import { inspectAll } from './inspect-each.js';
import { ownOptions, type PoolOptions, withPool } from './with-pool.js';

/**
 * Does what `learnPrior` of `undula/forecast` does, with the series shared out between workers.
 *
 * @param series - The series of a table, or a sample of them.
 * @param options - The calendar, any covariates and holidays, and the options of the workers.
 *
 * @example
 * ```ts
 * import { seatbelts } from 'undula/datasets';
 * import { autoModels, learnPrior } from 'undula/parallel';
 *
 * const { front, rear, drivers } = seatbelts;
 * const prior = await learnPrior([front, rear, drivers], { step: 'month' });
 * const [{ fit }] = await autoModels([rear], { step: 'month', prior });
 * console.log(fit?.forecast(1).data);
 * ```
 */
export async function learnPrior(
  series: ManySeries,
  options: Omit<AutoModelsOptions, 'prior'> & PoolOptions = {},
): Promise<SavedPrior> {
  const { problems, common } = readProblems(series, ownOptions(options), 'learnPrior');
  const sampled = sampleForPriors(problems.length);
  return withPool(options, sampled.length, async (pool, advance) => {
    const inspections = await inspectAll({ problems, pool, advance }, sampled);
    return savePrior({ ...common, priors: learnSharedPriors(inspections) });
  });
}
