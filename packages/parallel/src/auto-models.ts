import type { AutoModelsOptions, AutoResult, ManySeries } from '@undula/forecast';
import {
  finishFit,
  type Inspection,
  learnSharedPriors,
  readProblems,
  sampleForPriors,
} from '@undula/forecast/internal';
import type { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { inspectAll, inspectEach } from './inspect-each.js';
import { ownOptions, type PoolOptions, withPool } from './with-pool.js';

/**
 * Does what `autoModels` of `undula/forecast` does, with the series shared out between workers.
 *
 * @param series - An array of series, or an object of them by name.
 * @param options - The calendar, any covariates and holidays, and the options of the workers.
 *
 * @example
 * ```ts
 * import { seatbelts } from 'undula/datasets';
 * import { autoModels } from 'undula/parallel';
 *
 * const results = await autoModels([seatbelts.front, seatbelts.rear], { step: 'month' });
 * for (const { fit, error } of results) console.log(fit?.forecast(1).data ?? error?.message);
 * ```
 */
export async function autoModels(
  series: ManySeries,
  options: AutoModelsOptions & PoolOptions = {},
): Promise<AutoResult[]> {
  const { problems, common } = readProblems(series, ownOptions(options));
  return withPool(options, problems.length, async (pool, advance) => {
    const inspector = { problems, pool, advance };
    const sampled = common.priors ? [] : sampleForPriors(problems.length);
    const inspections = await inspectAll(inspector, sampled);
    const priors = common.priors ?? learnSharedPriors(inspections);
    const results = new Array<AutoResult>(problems.length);
    const finish = (i: number, inspection: Inspection | UndulaError) =>
      (results[i] = finishFit(problems[i], inspection, priors));
    inspections.splice(0).forEach((inspection, k) => finish(sampled[k], inspection));
    const others = range(problems.length).filter((i) => !(i in results));
    await inspectEach(inspector, others, finish);
    return results;
  });
}
