import { Random } from '@undula/linalg-core';
import { ldl, ldlCorrelate } from '@undula/linalg-core/internal/kernels';
import { deriveSeed } from '@undula/linalg-core/internal/random';
import { Measurement } from '../model/measurement.js';
import type { ModelSpec, RunSpec } from '../model/spec.js';
import type { Chain } from './chain.js';
import { JointSampler } from './joint-sampler.js';
import { Sampler } from './sampler.js';

/** Row-major matrices with one row a kept draw. A row is laid out as in `Chain`. */
export interface Draws {
  readonly variances: Float64Array;
  readonly effects: Float64Array;
  /** The belief about the last state, given that draw's latent values. */
  readonly beliefs: Float64Array;
  /** Replicates of the series, or empty. */
  readonly postPred: Float64Array;
  /** The level's path, and a latent replicate of the series, for evenly spaced draws only. */
  readonly levelPaths: Float64Array;
  readonly latentPaths: Float64Array;
}

export function countIterations({ nburn, nsave, nskip }: RunSpec): number {
  return nburn + nsave * (nskip + 1);
}

/** The series share 1,000 whole paths. Each has as few as 100 where they are long. */
function pathsEvery(specs: readonly ModelSpec[], { nsave, chains }: RunSpec): number {
  const paths = Math.max(100, Math.min(1000, 5e6 / specs[0].y.length) / specs.length);
  return Math.ceil((nsave * chains) / paths);
}

/** Runs one chain. Its draws depend only on the seed and on its index. */
export function runChain(
  specs: readonly ModelSpec[],
  run: RunSpec,
  chain: number,
  report?: (iterations: number) => void,
): Draws {
  const [k, n] = [specs.length, specs[0].y.length];
  // Replicates have their own streams, so that keeping them changes no other result.
  const [forChain, forPaths, forPostPred] = ['chain', 'paths', 'postPred'].map(
    (use) => new Random(deriveSeed(run.seed, `${use} ${chain}`)),
  );
  const sampler: Chain =
    k === 1 ? new Sampler(specs[0], forChain) : new JointSampler(specs, forChain);
  const { variances, effects, belief, level } = sampler;
  const measurements = specs.map((spec) => new Measurement(spec));
  const spreads = measurements.map((measurement) => measurement.noises().map(Math.sqrt));
  const links = measurements.flatMap((measurement) =>
    Array.from({ length: run.postPred ? n : 0 }, (_, t) => measurement.linkAt(t)),
  );
  const every = pathsEvery(specs, run);
  const width = k * n;
  const draws = {
    variances: new Float64Array(run.nsave * variances.length),
    effects: new Float64Array(run.nsave * effects.length),
    beliefs: new Float64Array(run.nsave * belief.length),
    postPred: new Float64Array(run.postPred ? run.nsave * width : 0),
    levelPaths: new Float64Array(Math.ceil(run.nsave / every) * width),
    latentPaths: new Float64Array(Math.ceil(run.nsave / every) * width),
  };

  const replicate = k === 1 ? replicateOne : replicateJointly;

  function keep(draw: number): void {
    draws.variances.set(variances, draw * variances.length);
    draws.effects.set(effects, draw * effects.length);
    draws.beliefs.set(belief, draw * belief.length);
    if (run.postPred) {
      const { postPred } = draws;
      const at = draw * width;
      replicate(sampler, spreads, forPostPred, postPred, at);
      for (let i = 0; i < width; i++) postPred[at + i] = links[i].countOf(postPred[at + i]);
    }
    if (draw % every !== 0) return;
    draws.levelPaths.set(level, (draw / every) * width);
    replicate(sampler, spreads, forPaths, draws.latentPaths, (draw / every) * width);
  }

  const total = countIterations(run);
  const reportEvery = Math.ceil(Math.min(total / 100, 1e5 / width));
  for (let done = 1; done <= total; done++) {
    sampler.iterate(done <= run.nburn);
    const kept = (done - run.nburn) / (run.nskip + 1);
    if (kept > 0 && Number.isInteger(kept)) keep(kept - 1);
    if (done % reportEvery === 0 || done === total) report?.(done);
  }
  return draws;
}

/** Writes latent values with new noise, from `at` on. `spreads` are the noise's multiples of its usual size. */
function replicateOne(
  { variances, level, shift }: Chain,
  [spread]: readonly Float64Array[],
  random: Random,
  out: Float64Array,
  at: number,
): void {
  const sd = Math.sqrt(variances[0]);
  for (let t = 0; t < level.length; t++)
    out[at + t] = level[t] + shift[t] + sd * spread[t] * random.normal();
}

function replicateJointly(
  { variances, level, shift }: Chain,
  spreads: readonly Float64Array[],
  random: Random,
  out: Float64Array,
  at: number,
): void {
  const [k, n] = [spreads.length, spreads[0].length];
  const [factor, noise] = [variances.slice(0, k * k), new Float64Array(k)];
  ldl(factor, k, 0);
  for (let t = 0; t < n; t++) {
    for (let j = 0; j < k; j++) noise[j] = random.normal();
    ldlCorrelate(factor, k, noise);
    for (let j = 0, i = t; j < k; j++, i += n)
      out[at + i] = level[i] + shift[i] + spreads[j][t] * noise[j];
  }
}
