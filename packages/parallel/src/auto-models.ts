import type { AutoModelsOptions, AutoResult, ManySeries } from '@undula/forecast';
import {
  type Inspection,
  learnSharedPriors,
  type Problem,
  readProblems,
  finishFit,
  sampleForPriors,
} from '@undula/forecast/internal';
import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { fromErrorData, ownFailure } from '@undula/linalg-core/internal/checks';
import { ownOptions, type PoolOptions, withPool } from './with-pool.js';

/** Each worker gets about this many shares of the series, so that none waits long for the last. */
const SHARES = 16;
/** A share has at most this many series, so that few inspections are held at once. */
const LARGEST_SHARE = 100;

function splitIntoShares(indices: readonly number[], workers: number): number[][] {
  const size = Math.min(Math.ceil(indices.length / (SHARES * workers)), LARGEST_SHARE) || 1;
  return range(Math.ceil(indices.length / size)).map((i) =>
    indices.slice(i * size, (i + 1) * size),
  );
}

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
  const problems = readProblems(series, ownOptions(options));
  return withPool(options, problems.length, async (pool, advance) => {
    /** Hands over each inspection as it comes, since it is far larger than the fit that is made of it. */
    const inspectEach = (
      indices: readonly number[],
      take: (index: number, inspection: Inspection | UndulaError) => void,
    ) =>
      Promise.all(
        splitIntoShares(indices, pool.size).map(async (share) => {
          const sound = share.filter((i) => !(problems[i] instanceof UndulaError));
          const replies = await pool
            .run(
              'inspect',
              sound.map((i) => problems[i] as Problem),
            )
            .catch((error: unknown) => sound.map(() => ownFailure(error)));
          for (const i of share) {
            const reply = replies[sound.indexOf(i)] ?? problems[i];
            take(i, 'code' in reply ? fromErrorData(reply) : reply);
          }
          advance(share.length);
        }),
      );

    const sampled = sampleForPriors(problems.length);
    const sampledInspections = new Map<number, Inspection | UndulaError>();
    await inspectEach(sampled, (i, inspection) => sampledInspections.set(i, inspection));
    // Sums depend on their order, which must be the table's and not that of arrival.
    const priors = learnSharedPriors(sampled.flatMap((i) => sampledInspections.get(i) ?? []));
    const results = new Array<AutoResult>(problems.length);
    const finish = (i: number, inspection: Inspection | UndulaError) =>
      (results[i] = finishFit(problems[i], inspection, priors));
    const others = range(problems.length).filter((i) => !sampledInspections.has(i));
    for (const [i, inspection] of sampledInspections) finish(i, inspection);
    sampledInspections.clear();
    await inspectEach(others, finish);
    return results;
  });
}
