import { type OnProgress, UndulaError } from '@undula/linalg-core';
import { concatenate } from '@undula/linalg-core/internal/arrays';
import { diagnose, mixingNotices } from '../diagnostics/diagnose.js';
import type { Plan } from '../inputs/plan.js';
import { launchTime } from '../model/spec.js';
import { initialCloud } from '../particles/cloud.js';
import { type Draws, countIterations, runChain } from '../sampler/run-chain.js';
import { listParameters } from './parameters.js';
import type { FitRecord } from './record.js';

/** Runs the chains one after another. */
export function runPlan(plan: Plan, onProgress?: OnProgress): FitRecord {
  const { specs, run } = plan;
  const each = countIterations(run);
  const chains = Array.from({ length: run.chains }, (_, chain) =>
    runChain(specs, run, chain, (done) =>
      onProgress?.({ done: chain * each + done, total: run.chains * each }),
    ),
  );
  return assemble(plan, chains);
}

/** Joins the chains, in order, into a fit's record. */
export function assemble({ specs, run, notices }: Plan, chains: readonly Draws[]): FitRecord {
  const join = (key: keyof Draws) =>
    chains.length === 1 ? chains[0][key] : concatenate(chains.map((chain) => chain[key]));
  const draws = {
    variances: join('variances'),
    effects: join('effects'),
    beliefs: join('beliefs'),
    postPred: join('postPred'),
    levelPaths: join('levelPaths'),
    latentPaths: join('latentPaths'),
  };
  const { length } = specs[0].y;
  for (let row = 0; row * length < draws.postPred.length; row++)
    draws.postPred.fill(0, row * length, row * length + launchTime(specs[row % specs.length]));
  if (!draws.beliefs.every(Number.isFinite)) {
    throw new UndulaError(
      'NUMERICAL_FAILURE',
      "The sampler overflowed. The default prior of the first states follows the data's scale.",
      { remedy: { option: 'R0', value: null, otherwise: { option: 'a0', value: null } } },
    );
  }
  const cloud = initialCloud(draws, run);
  const diagnostics = listParameters(specs, draws, cloud.ancestors).map(({ name, values }) =>
    diagnose(name, values, run.chains),
  );
  return {
    specs,
    run,
    draws,
    sampledLength: specs[0].y.length,
    cloud,
    logScores: [],
    diagnostics,
    notices: [...notices, ...mixingNotices(diagnostics, run.nsave)],
  };
}
