import { range } from '@undula/linalg-core/internal/arrays';
import { buildRegressors } from '../model/regressors.js';
import { type ModelSpec, varianceNames } from '../model/spec.js';
import type { Draws } from '../sampler/run-chain.js';

export interface Parameter {
  readonly name: string;
  readonly values: Float64Array;
}

/** The chosen draws of entry (i, j) of V, which is matrix 0, or of a W. */
function entry(
  specs: readonly ModelSpec[],
  draws: Draws,
  chosen: Float64Array,
  [matrix, i, j]: number[],
): Float64Array {
  const [k, matrices] = [specs.length, specs[0].priors.length];
  return chosen.map((draw) => draws.variances[((draw * matrices + matrix) * k + i) * k + j]);
}

/** The chosen draws of series j's V, of each W, and of each effect in its regressor's own unit. */
export function seriesParameters(
  specs: readonly ModelSpec[],
  draws: Draws,
  chosen: Float64Array,
  j: number,
): Parameter[] {
  const variances = varianceNames(specs[j]).map((name, matrix) => ({
    name,
    values: entry(specs, draws, chosen, [matrix, j, j]),
  }));
  const effects = buildRegressors(specs[j]).map(({ name, scale }, i, all) => ({
    name,
    values: chosen.map((draw) => draws.effects[(draw * specs.length + j) * all.length + i] / scale),
  }));
  return [...variances, ...effects];
}

/** The chosen draws of each pair's correlation, in V and in each W. */
export function correlationParameters(
  specs: readonly ModelSpec[],
  draws: Draws,
  chosen: Float64Array,
): (Parameter & { covariance: string; series: [string, string] })[] {
  const pairs = specs.flatMap((_, i) => range(specs.length - i - 1, i + 1).map((j) => [i, j]));
  return varianceNames(specs[0]).flatMap((covariance, matrix) =>
    pairs.map(([i, j]) => {
      const [between, first, second] = [
        [i, j],
        [i, i],
        [j, j],
      ].map((at) => entry(specs, draws, chosen, [matrix, ...at]));
      const series: [string, string] = [specs[i].name, specs[j].name];
      return {
        name: `cor.${covariance}[${series.join(', ')}]`,
        values: between.map((value, draw) => value / Math.sqrt(first[draw] * second[draw])),
        covariance,
        series,
      };
    }),
  );
}

/** The parameters of each series in turn, and then the correlations. */
export function listParameters(
  specs: readonly ModelSpec[],
  draws: Draws,
  chosen: Float64Array,
): Parameter[] {
  const own = specs.flatMap((spec, j) =>
    seriesParameters(specs, draws, chosen, j).map(({ name, values }) => ({
      name: specs.length > 1 ? `${name}[${spec.name}]` : name,
      values,
    })),
  );
  return [...own, ...correlationParameters(specs, draws, chosen)];
}
