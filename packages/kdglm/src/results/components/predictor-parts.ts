import {
  around,
  criticalValue,
  toBand,
  periodName,
  type SeasonWeights,
  weightedSum,
  weightedVariance,
} from '@undula/forecast-core/internal';
import type { Estimate, Part } from '@undula/linalg-core';
import { isLoading } from '../../blocks/spec.js';
import { getFamily } from '../../families/registry.js';
import { CompiledModel } from '../../filter/compiled-model.js';
import type { Moments } from '../../filter/moments.js';
import type { Problem } from '../../model/assemble.js';
import type { FitRecord } from '../record.js';
import type { PredictorTerms } from './predictor-terms.js';

/** The smoothed states, and how many standard errors an interval reaches. */
export interface Posterior extends Moments {
  readonly reach: number;
}

export function toPosterior(
  { model, state }: FitRecord,
  smoothed: Moments,
  predCred: number,
): Posterior {
  const degrees = getFamily(model.outcomes[0]).unitDegrees?.(state.memories[0]);
  return { ...smoothed, reach: criticalValue(predCred, degrees) };
}

export function estimateAt(
  { mean, cov, reach }: Posterior,
  weights: Float64Array,
  t: number,
): Estimate {
  return around(weightedSum(weights, mean, t), weightedVariance(weights, cov, t), reach);
}

/** A part, and the states' weights in it at a time, given the predictor's own. */
interface Source extends Pick<Part, 'name' | 'kind'> {
  readonly weights: (t: number, F: Float64Array) => Float64Array;
}

function sourcesOf(
  { turn, coefficients, others }: PredictorTerms,
  seasons: readonly SeasonWeights[],
  clocks: readonly number[],
): Source[] {
  const ofCovariate = (name: string) => {
    const own = coefficients.filter((coefficient) => coefficient.name === name);
    return (_: number, F: Float64Array) => {
      const weights = new Float64Array(F.length);
      for (const { state, reference } of own) weights[state] = F[state] - reference;
      return weights;
    };
  };
  return [
    ...seasons.map(({ period, at }): Source => ({
      name: periodName(period),
      kind: 'season',
      weights: (t) => turn(at(clocks[t]), -clocks[t]),
    })),
    ...[...new Set(coefficients.map(({ name }) => name))].map((name): Source => ({
      name,
      kind: 'effect',
      weights: ofCovariate(name),
    })),
    ...others.map(({ name, states }): Source => ({
      name,
      kind: 'other',
      weights: (_, F) => F.map((weight, i) => (states.includes(i) ? weight : 0)),
    })),
  ];
}

function partOf({ name, kind }: Pick<Part, 'name' | 'kind'>, estimates: readonly Estimate[]): Part {
  const { estimate: values, lower, upper } = toBand(estimates);
  return kind === 'other' ? { name, kind, values, lower, upper } : { name, kind, values };
}

/**
 * A predictor's trend and parts at each time, on its own scale, where they sum to it. `clocks` holds
 * each time's clock, which stands at 0 at the last.
 */
export function predictorParts(
  { model, data }: Problem,
  predictor: number,
  terms: PredictorTerms,
  { mean, seasons }: { mean: Float64Array; seasons: readonly SeasonWeights[] },
  clocks: readonly number[],
  posterior: Posterior,
): { trend: Estimate[]; parts: Part[] } {
  const { system, predictors, n } = new CompiledModel(model);
  const sources = sourcesOf(terms, seasons, clocks);
  const columns = sources.map((): Estimate[] => []);
  const [trend, rest]: Estimate[][] = [[], []];
  const f = new Float64Array(1);
  let hasRest = false;
  for (let t = 0; t < data.length; t++) {
    system.load(t, data);
    predictors.mean([predictor], posterior.mean, t * n, f);
    const F = system.F.subarray(predictor * n, (predictor + 1) * n);
    const left = predictors.jacobian.slice(predictor * n, (predictor + 1) * n);
    const take = (weights: Float64Array, isBanded: boolean) => {
      const value = weightedSum(weights, posterior.mean, t);
      for (let i = 0; i < n; i++) left[i] -= weights[i];
      f[0] -= value;
      return isBanded ? estimateAt(posterior, weights, t) : around(value, 0, 0);
    };
    trend.push(
      take(
        terms.turn(mean, -clocks[t]).map((weight, i) => weight + terms.trend[i]),
        true,
      ),
    );
    for (const [k, { kind, weights }] of sources.entries())
      columns[k].push(take(weights(t, F), kind === 'other'));
    // A noise block is left to the remainder.
    take(
      F.map((weight, i) => (model.block.noise.includes(i) ? weight : 0)),
      false,
    );
    // Only a latent loading leaves any weight, or an intervention that sets one.
    hasRest ||= left.some((weight, i) => Math.abs(weight) > 1e-9 * (1 + Math.abs(F[i])));
    rest.push(
      around(f[0], hasRest ? weightedVariance(left, posterior.cov, t) : 0, posterior.reach),
    );
  }
  const { block } = model;
  const isLoaded = block.entries.some(
    (entry) => entry.column === predictor && isLoading(entry, block),
  );
  const name = isLoaded ? 'latent factors' : 'interventions';
  const parts = sources.map((source, k) => partOf(source, columns[k]));
  return { trend, parts: hasRest ? [...parts, partOf({ name, kind: 'other' }, rest)] : parts };
}
