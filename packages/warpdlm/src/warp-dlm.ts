import type { Series } from '@undula/linalg-core';
import type { WarpOptions } from './inputs/options.js';
import { planFit } from './inputs/plan.js';
import { assemble } from './results/assemble.js';
import type { FitRecord } from './results/record.js';
import { WarpFit } from './results/warp-fit.js';
import { iterationsOf, runChain } from './sampler/run-chain.js';

/**
 * Samples the posterior of a warped dynamic linear model: the counts are a latent Gaussian
 * process, transformed and rounded.
 *
 * @example
 * ```ts
 * import { discoveries } from '@undula/datasets';
 * import { warpDLM } from '@undula/warpdlm';
 *
 * const fit = warpDLM(discoveries.count, { type: 'trend', seed: 1 });
 * console.table(fit.forecast(5).data);
 * ```
 */
export function warpDLM(y: Series, options: WarpOptions = {}): WarpFit {
  return new WarpFit(recordWarp(y, options));
}

export function recordWarp(y: Series, options: WarpOptions): FitRecord {
  const plan = planFit(y, options);
  const { spec, run } = plan;
  const each = iterationsOf(run);
  const chains = Array.from({ length: run.chains }, (_, chain) =>
    runChain(spec, run, chain, (done) =>
      options.onProgress?.({ done: chain * each + done, total: run.chains * each }),
    ),
  );
  return assemble(plan, chains);
}
