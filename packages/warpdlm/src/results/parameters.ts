import { regressorsOf } from '../model/regressors.js';
import { type ModelSpec, varianceNames } from '../model/spec.js';
import type { Draws } from '../sampler/run-chain.js';

export interface Parameter {
  readonly name: string;
  readonly values: Float64Array;
}

/** The chosen draws of V, of each W, and of each effect in its regressor's own unit. */
export function parametersOf(spec: ModelSpec, draws: Draws, chosen: Float64Array): Parameter[] {
  const variances = varianceNames(spec).map((name, j, all) => ({
    name,
    values: chosen.map((draw) => draws.variances[draw * all.length + j]),
  }));
  const effects = regressorsOf(spec).map(({ name, scale }, j, all) => ({
    name,
    values: chosen.map((draw) => draws.effects[draw * all.length + j] / scale),
  }));
  return [...variances, ...effects];
}
