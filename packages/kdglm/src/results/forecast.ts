import { checkInteger, checkOptions, checkProbability } from '@undula/linalg-core/internal';
import { range } from '../blocks/builder.js';
import { Filter } from '../filter/filter.js';
import { Machine } from '../filter/machine.js';
import { inflationWarnings } from '../filter/state-warnings.js';
import { copyState, type FilterState } from '../filter/state.js';
import { runFilter } from '../filter/track.js';
import type { Problem } from '../model/assemble.js';
import { checkMemory } from '../model/check-memory.js';
import { continuation, FUTURE_INPUTS, type FutureInputs } from '../model/continuation.js';
import type { Data } from '../model/data.js';
import { futureAdditions } from '../model/read-additions.js';
import { estimates, type Estimates } from './coefficients.js';
import { gapWarnings } from './filter-record.js';
import { Predictions } from './predictions.js';

/** The options of {@link DGLMFit.forecast}. */
export interface ForecastOptions extends FutureInputs {
  /** The probability of the intervals. Default 0.95. */
  readonly predCred?: number;
}

/** Estimates at times after the data. */
export interface Forecast extends Estimates {
  /** Reasons to doubt the forecast, in words. */
  readonly warnings: readonly string[];
}

/** The next `steps` times, with every observation missing. */
export function futureData(
  { model, data }: Problem,
  steps: number,
  inputs: FutureInputs,
  warnings: string[],
): Data {
  checkMemory(model, checkInteger('steps', steps, 1));
  const future = continuation(model, data, futureAdditions(model, steps, inputs), warnings);
  warnings.push(...gapWarnings({ model, data: future }, () => true));
  return future;
}

/** A forecast is the filter run over missing values. */
export function forecast(
  problem: Problem,
  state: FilterState,
  steps: number,
  options: ForecastOptions,
): Forecast {
  checkOptions('forecast', options, ['predCred', ...FUTURE_INPUTS]);
  const predCred = checkProbability('predCred', options.predCred ?? 0.95);
  const warnings: string[] = [];
  const future = futureData(problem, steps, options, warnings);
  const filter = new Filter(new Machine(problem.model), copyState(state));
  const { prior } = runFilter(filter, future);
  warnings.push(
    ...inflationWarnings(problem.model, filter.state.inflations.slice(state.inflations.length)),
  );
  const result = estimates(
    new Predictions(problem.model, future, range(steps, future.start), prior, state.regimes),
    predCred,
  );
  return Object.freeze(Object.assign(result, { warnings: Object.freeze(warnings) }));
}
