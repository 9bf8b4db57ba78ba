import type { Series, Table } from '@undula/linalg-core';
import type { JointWarpOptions, Season, WarpOptions } from '@undula/warpdlm';
import {
  assemble,
  type FitRecord,
  countIterations,
  JointWarpFit,
  type Plan,
  planFit,
  planJointFit,
  WarpFit,
} from '@undula/warpdlm/internal';
import { ownOptions, type PoolOptions, withPool } from './with-pool.js';

/**
 * Does what `warpDLM` of `undula/warpdlm` does, with each chain on a worker.
 *
 * @param y - The counts, with null or NaN for missing ones.
 * @param options - The model, how to sample it, and the options of the workers.
 *
 * @example
 * ```ts
 * import { discoveries } from 'undula/datasets';
 * import { warpDLM } from 'undula/parallel';
 *
 * const fit = await warpDLM(discoveries.count, { chains: 2, nburn: 500, nsave: 1000, seed: 1 });
 * console.table(fit.diagnostics);
 * ```
 */
export async function warpDLM(
  y: Series,
  options: WarpOptions<Season | readonly Season[]> & PoolOptions = {},
): Promise<WarpFit> {
  return new WarpFit(await runChains(planFit(y, ownOptions(options)), options));
}

/**
 * Does what `jointWarpDLM` of `undula/warpdlm` does, with each chain on a worker.
 *
 * @param counts - A column of counts for each series.
 * @param options - The model, how to sample it, and the options of the workers.
 *
 * @example
 * ```ts
 * import { seatbelts } from 'undula/datasets';
 * import { jointWarpDLM } from 'undula/parallel';
 *
 * const { front, rear } = seatbelts;
 * const fit = await jointWarpDLM({ front, rear }, { chains: 2, nburn: 200, nsave: 500, seed: 1 });
 * console.table(fit.correlations());
 * ```
 */
export async function jointWarpDLM(
  counts: Table,
  options: JointWarpOptions & PoolOptions = {},
): Promise<JointWarpFit> {
  return new JointWarpFit(await runChains(planJointFit(counts, ownOptions(options)), options));
}

async function runChains(plan: Plan, options: PoolOptions): Promise<FitRecord> {
  const { chains } = plan.run;
  const draws = await withPool(options, chains * countIterations(plan.run), (pool, advance) =>
    Promise.all(
      Array.from({ length: chains }, (_, chain) => {
        // A chain that is run again after its worker has died must not be counted twice.
        let reached = 0;
        return pool.run('chain', { ...plan, chain }, (done) => {
          if (done > reached) advance(done - reached);
          reached = Math.max(reached, done);
        });
      }),
    ),
  );
  return assemble(plan, draws);
}
