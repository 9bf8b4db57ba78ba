import { type OnProgress, UndulaError } from '@undula/linalg-core';
import {
  checkBoolean,
  checkOptionalFunction,
  checkOptions,
  extendError,
} from '@undula/linalg-core/internal/checks';
import { CompiledModel } from '../filter/compiled-model.js';
import { estimateParameters } from '../filter/estimate-parameters.js';
import type { Moments } from '../filter/moments.js';
import { smooth } from '../filter/smoother.js';
import {
  assemble,
  type Blocks,
  FILTER_OPTIONS,
  type FilterOptions,
  type Outcomes,
  type Problem,
} from '../model/assemble.js';
import { checkMemory } from '../model/check-memory.js';
import { workingFormula } from '../results/absurd-notices.js';
import { filterRecord } from '../results/filter-record.js';
import type { FitRecord } from '../results/record.js';
import { DGLMFit } from './dglm-fit.js';

/** The options of {@link fitModel}. */
export interface FitOptions extends FilterOptions {
  /** Run the smoother now (the default). If false, it runs when it is first needed. */
  readonly smooth?: boolean;
  /** A function that is told how many steps of the filter and the smoother have been run. */
  readonly onProgress?: OnProgress;
}

export const FIT_OPTIONS = [...FILTER_OPTIONS, 'smooth', 'onProgress'] as const;

/**
 * Fits a dynamic generalized linear model: blocks say how the latent states evolve and form the
 * linear predictors, and outcomes say how the data depend on those.
 *
 * @param blocks - The blocks, such as a trend and a season.
 * @param outcomes - The observed series with their distributions, each under a name of your choice.
 * @param options - Whether to watch for sudden changes, how to update the states, and when to
 * smooth.
 *
 * @example
 * ```ts
 * import { airPassengers } from 'undula/datasets';
 * import { fitModel, harmonicBlock, poisson, polynomialBlock } from 'undula/kdglm';
 *
 * const level = polynomialBlock({ rate: 1 }, { order: 2, D: 0.95 });
 * const season = harmonicBlock({ rate: 1 }, { period: 12, order: 2, D: 0.975 });
 * const passengers = poisson({ lambda: 'rate', data: airPassengers.passengers });
 * const fit = fitModel([level, season], { passengers });
 * console.table(fit.forecast(12).data);
 * ```
 */
export function fitModel(blocks: Blocks, outcomes: Outcomes, options: FitOptions = {}): DGLMFit {
  checkOptions('fitModel', options, FIT_OPTIONS);
  return fitProblem(assemble(blocks, outcomes, options), options);
}

export function fitProblem(problem: Problem, options: FitOptions): DGLMFit {
  return new DGLMFit(...runProblem(problem, options));
}

/** Filters, and smooths unless told not to. */
export function runProblem(
  problem: Problem,
  options: FitOptions,
): [FitRecord, Moments | undefined] {
  const { data } = problem;
  const smoothing = checkBoolean('smooth', options.smooth ?? true);
  const afterStep = stepCounter(
    checkOptionalFunction('onProgress', options.onProgress),
    data.length * (smoothing ? 2 : 1),
  );
  checkMemory(problem.model, data.length);
  try {
    const { model } = estimateParameters(problem);
    const compiled = new CompiledModel(model);
    const record = filterRecord({ model, data }, { compiled, afterStep });
    return [record, smoothing ? smooth(compiled, data, record.track, afterStep) : undefined];
  } catch (error) {
    const overflowed = error instanceof UndulaError && error.code === 'NUMERICAL_FAILURE';
    const formula = overflowed ? workingFormula(problem) : undefined;
    throw overflowed && formula ? extendError(error, ` ${formula}`) : error;
  }
}

/** Reports at most a hundred times. */
function stepCounter(onProgress: OnProgress | undefined, total: number): (() => void) | undefined {
  if (!onProgress) return undefined;
  const every = Math.ceil(total / 100);
  let done = 0;
  return () => {
    if (++done % every === 0 || done === total) onProgress({ done, total });
  };
}
