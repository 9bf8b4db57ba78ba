import type { Cell, Saved } from '@undula/linalg-core';
import {
  checkOptions,
  checkProbability,
  deepFreeze,
  MatrixView,
  lazy,
  save,
} from '@undula/linalg-core/internal';
import { stateNames } from '../blocks/names.js';
import { Filter } from '../filter/filter.js';
import { Machine } from '../filter/machine.js';
import { stateWarnings } from '../filter/state-warnings.js';
import { copyState, type FilterState } from '../filter/state.js';
import { FILTER_OPTIONS, type FilterOptions, type Problem } from '../model/assemble.js';
import { continuation, FUTURE_INPUTS, type FutureInputs } from '../model/continuation.js';
import { lastRow } from '../model/data.js';
import { observedAdditions } from '../model/read-additions.js';
import { forecast, type Forecast, type ForecastOptions, futureData } from '../results/forecast.js';
import { type PredictionRow, Predictions } from '../results/predictions.js';
import { type ModelArguments, problemOf } from '../selection/problem-of.js';
import { asOneRow } from './one-row.js';

/**
 * One time's observations: each outcome's value under its name, with an array or an object for one
 * of several series. A lone outcome's may come bare. A model from formulas takes a row of its table.
 */
export type OnlineObservation =
  | Cell
  | ArrayLike<Cell>
  | Readonly<Record<string, Cell | ArrayLike<Cell> | Readonly<Record<string, Cell>>>>;

/** What one observation taught. */
export interface OnlineStep {
  /** The observation's time. */
  readonly time: number;
  /** The states' posterior mean. */
  readonly mean: Float64Array;
  /** The states' posterior covariance. */
  readonly cov: MatrixView;
  /** The observation's log predictive density. */
  readonly logLike: number;
  /** Whether the monitor found a change. */
  readonly alarm: boolean;
  /** The prediction of the next time, or null if that needs its covariates: then call `predict`. */
  readonly next: readonly PredictionRow[] | null;
}

/** A filter for streams, which takes one observation at a time in constant time and memory. Unlike a fit, it changes. */
export class OnlineFilter {
  /** The model, with as much of the latest data as its lags reach back to. */
  #problem: Problem;
  #state: FilterState;
  readonly #machine: Machine;
  readonly #assumptions: Set<string>;

  /** @internal */
  constructor({ model, data }: Problem, state: FilterState, assumptions: readonly string[] = []) {
    this.#assumptions = new Set(assumptions);
    this.#problem = { model, data: lastRow(data) };
    this.#state = copyState(state);
    this.#machine = new Machine(model);
  }

  /** The time of the next observation. */
  get time(): number {
    return this.#state.time;
  }

  /** The names of the states. */
  get stateNames(): readonly string[] {
    return stateNames(this.#problem.model.block);
  }

  /** Reasons to doubt the filter, in words. */
  get warnings(): readonly string[] {
    return [...this.#assumptions, ...stateWarnings(this.#problem.model, this.#state)];
  }

  /** Takes in the next time, with one value for each of its `inputs`. After an error, the filter is as it was. */
  push(observation: OnlineObservation, inputs: FutureInputs = {}): OnlineStep {
    checkOptions('push', inputs, FUTURE_INPUTS);
    const { model, data: before } = this.#problem;
    const warnings: string[] = [];
    const data = continuation(
      model,
      before,
      observedAdditions(model, asOneRow(model, observation), inputs),
      warnings,
    );
    const machine = this.#machine;
    const filter = new Filter(machine, copyState(this.#state));
    filter.step(data);
    const { state } = filter;
    const problem = { model, data };
    [this.#problem, this.#state] = [problem, state];
    for (const warning of warnings) this.#assumptions.add(warning);
    const needsInputs =
      model.block.inputs.length > 0 ||
      data.outcomes.some(({ shift }) => shift.length > 0) ||
      (model.formula?.N ?? null) !== null;
    const next = lazy(() => (needsInputs ? null : predictNext(problem, state, {})));
    return Object.freeze({
      time: data.start,
      mean: state.m.slice(),
      cov: new MatrixView(state.C, machine.n, machine.n),
      logLike: machine.logDensity(filter.a, filter.R),
      alarm: filter.alarm,
      get next() {
        return next();
      },
    });
  }

  /** The prediction that the next observation will be scored against, as in `coef({ lag: 1 })`. */
  predict(options: ForecastOptions = {}): readonly PredictionRow[] {
    checkOptions('predict', options, ['predCred', ...FUTURE_INPUTS]);
    return predictNext(this.#problem, this.#state, options);
  }

  /** The model and the filter's state as JSON data, from which {@link fromJSON} resumes. */
  toJSON(): Saved<'undula/kdglm-online'> {
    return save('undula/kdglm-online', {
      ...this.#problem,
      state: this.#state,
      assumptions: [...this.#assumptions],
    });
  }

  /** The next times, as a fit of all the observations so far would forecast them. */
  forecast(steps = 1, options: ForecastOptions = {}): Forecast {
    return forecast(this.#problem, this.#state, steps, options);
  }
}

/** Unlike a forecast, this step expects an observation, so its discount is fresh and not held. */
function predictNext(
  problem: Problem,
  state: FilterState,
  options: ForecastOptions,
): readonly PredictionRow[] {
  const predCred = checkProbability('predCred', options.predCred ?? 0.95);
  const future = futureData(problem, 1, options, []);
  const { machine, evolution, a, R } = new Filter(new Machine(problem.model));
  machine.load(state.time, future);
  evolution.run(copyState(state), true, a, R);
  return deepFreeze(
    new Predictions(problem.model, future, [state.time], { mean: a, cov: R }, state.regimes).rows(
      predCred,
    ),
  );
}

/**
 * Starts a filter for a stream. The model is blocks and outcomes, or a formula and its
 * `{ family, data }`. Any data that it has are taken in first; they may be empty.
 *
 * @example
 * ```ts
 * import { onlineFilter, poisson, polynomialBlock } from '@undula/kdglm';
 *
 * const filter = onlineFilter(polynomialBlock({ rate: 1 }, { D: 0.95 }), { y: poisson({ lambda: 'rate', data: [] }) });
 * for (const count of [3, 0, 4]) console.log(filter.push(count).next);
 * ```
 */
export function onlineFilter(
  ...[structure, source, options = {}]: [...ModelArguments, options?: FilterOptions]
): OnlineFilter {
  checkOptions('onlineFilter', options, FILTER_OPTIONS);
  const problem = problemOf(structure, source, options);
  const filter = new Filter(new Machine(problem.model));
  while (filter.state.time < problem.data.length) filter.step(problem.data);
  return new OnlineFilter(problem, filter.state);
}
