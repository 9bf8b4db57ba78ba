import { checkOptions } from '@undula/linalg-core/internal/checks';
import { estimateParameters } from '../filter/estimate-parameters.js';
import { oneStepLogLike } from '../filter/log-likelihood.js';
import { type ModelArguments, readProblem } from '../formula/read-problem.js';
import { FILTER_OPTIONS, type FilterOptions } from '../model/assemble.js';
import { checkNotEmpty } from '../results/filter-record.js';
import { readScoring } from '../results/scores.js';

/** The options of {@link logLike}. */
export interface LogLikeOptions extends FilterOptions {
  /** Leave out this many times at the start. Default 0. */
  readonly metricCutoff?: number;
}

/**
 * The sum of a model's one-step log predictive densities, for an optimizer or a sampler of your
 * own. For a normal with a known variance it is the exact log likelihood. It runs the filter alone
 * and keeps nothing of it, so it gives no warnings: fit the model that you choose, and read its own.
 *
 * @param args - Blocks and outcomes, or a formula and its `{ family, data }`; and then the options.
 *
 * @example
 * ```ts
 * import { nile } from 'undula/datasets';
 * import { logLike, normal, polynomialBlock } from 'undula/kdglm';
 *
 * const level = polynomialBlock({ mu: 1 }, { H: 1469, a1: 1000, R1: 1e6 });
 * console.log(logLike(level, { flow: normal({ mu: 'mu', V: 15099, data: nile.flow }) }));
 * ```
 */
export function logLike(...args: [...ModelArguments, options?: LogLikeOptions]): number {
  const [structure, source, options = {}] = args;
  checkOptions('logLike', options, ['metricCutoff', ...FILTER_OPTIONS]);
  const problem = readProblem(structure, source, options);
  checkNotEmpty(problem.data);
  const scoring = readScoring({ metricCutoff: options.metricCutoff ?? 0 }, problem.data.length);
  return oneStepLogLike(estimateParameters(problem), scoring.metricCutoff);
}
