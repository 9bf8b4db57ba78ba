import type { Cell, Notice, PredictionRow, Row, Saved } from '@undula/linalg-core';
import { checkOptions, checkProbability } from '@undula/linalg-core/internal/checks';
import { MatrixView } from '@undula/linalg-core/internal/matrices';
import { distinctNotices, extendNotice, withNotices } from '@undula/linalg-core/internal/notices';
import { deepFreeze, lazy } from '@undula/linalg-core/internal/results';
import { save } from '@undula/linalg-core/internal/saving';
import { stateNames } from '../blocks/names.js';
import { CompiledModel } from '../filter/compiled-model.js';
import { estimateParameters } from '../filter/estimate-parameters.js';
import { Filter } from '../filter/filter.js';
import { emptyLog, logPrediction } from '../filter/prediction-log.js';
import { adviseOnVagueness, inflationNotices, ruleNotices } from '../filter/state-notices.js';
import { copyState } from '../filter/state.js';
import type { FormulaOptions } from '../formula/options.js';
import { type ModelArguments, readProblem } from '../formula/read-problem.js';
import { observedAdditions } from '../formula/read-additions.js';
import { FILTER_OPTIONS, type FilterOptions, type Problem } from '../model/assemble.js';
import { lastRow } from '../model/data.js';
import { type Additions, FUTURE_INPUTS, type FutureInputs } from '../model/future-inputs.js';
import { laterData } from '../model/later-data.js';
import { findExtremes } from '../results/absurdity.js';
import { type Forecast, forecast, type ForecastOptions, futureData } from '../results/forecast.js';
import { Predictions } from '../results/predictions.js';
import { inRealUnits } from '../results/real-units.js';
import { type SavedFilter, VERSION } from '../saving/formats.js';
import { asOneRow } from './one-row.js';

/**
 * The observations of one time, as an object with each outcome's value under its name. The value of
 * an outcome with several series is an array or an object. If there is only one outcome, its value
 * may be given alone. A model from formulas takes a row of its table.
 */
export type OnlineObservation =
  | Cell
  | ArrayLike<Cell>
  | Readonly<Record<string, Cell | ArrayLike<Cell> | Readonly<Record<string, Cell>>>>
  | Row;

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
  /** The model and the state, with as much of the latest data as its lags reach back to. */
  #latest: SavedFilter;
  readonly #filter: Filter;

  /** @internal */
  constructor({ model, data, state, extremes, assumptions }: SavedFilter) {
    this.#latest = { model, data: lastRow(data), state, extremes, assumptions };
    this.#filter = new Filter(new CompiledModel(model));
  }

  /** The time of the next observation. */
  get time(): number {
    return this.#latest.state.time;
  }

  /** The names of the states. */
  get stateNames(): readonly string[] {
    return stateNames(this.#latest.model.block);
  }

  /** What was assumed, and the reasons to doubt the filter. */
  get notices(): readonly Notice[] {
    const { model, state, assumptions } = this.#latest;
    const absurd = inflationNotices(model, state.inflations).map((notice) =>
      extendNotice(notice, { after: ` ${adviseOnVagueness(model)}` }),
    );
    return withNotices([...assumptions, ...absurd, ...ruleNotices(model, state)]).notices;
  }

  /** The messages of the notices that are warnings. */
  get warnings(): readonly string[] {
    return withNotices(this.notices).warnings;
  }

  /**
   * Takes in the next observation. If it throws an error, the filter stays as it was.
   *
   * @param observation - The observations of that time, with null for a missing one.
   * @param inputs - The covariates, pulses, offsets and totals at that time.
   */
  push(observation: OnlineObservation, inputs: FutureInputs = {}): OnlineStep {
    checkOptions('push', inputs, FUTURE_INPUTS);
    const before = this.#latest;
    const { model } = before;
    const assumed: Notice[] = [];
    const additions = observedAdditions(model, asOneRow(model, observation), inputs);
    const data = laterData(model, before.data, additions, assumed);
    const filter = this.#filter;
    const state = (filter.state = copyState(before.state));
    const { logLike, alarm } = filter.step(data);
    const latest = (this.#latest = {
      model,
      data,
      state,
      extremes: findExtremes({ model, data }, before.extremes),
      assumptions:
        assumed.length > 0
          ? distinctNotices([...before.assumptions, ...assumed])
          : before.assumptions,
    });
    const next = lazy(() =>
      needsInputs(latest, additions) ? null : this.#predictNext(latest, {}),
    );
    const { cov } = inRealUnits(model, { mean: state.m, cov: state.C }, () => state.memories[0]);
    return Object.freeze({
      time: data.start,
      mean: state.m.slice(),
      cov: new MatrixView(cov, state.m.length, state.m.length),
      logLike,
      alarm,
      get next() {
        return next();
      },
    });
  }

  /**
   * Predicts the next observation, as `coef({ lag: 1 })` would. That observation will be scored
   * against this prediction.
   *
   * @param options - The covariates, offsets and totals at that time, and the probability of the
   * interval.
   */
  predict(options: ForecastOptions = {}): readonly PredictionRow[] {
    checkOptions('predict', options, ['predCred', ...FUTURE_INPUTS]);
    return this.#predictNext(this.#latest, options);
  }

  /** The model and the filter's state as JSON data, from which {@link fromJSON} resumes. */
  toJSON(): Saved<'undula/kdglm-online'> {
    return save('undula/kdglm-online', this.#latest, VERSION);
  }

  /**
   * Forecasts the next times, as a fit of all the observations so far would.
   *
   * @param steps - How many steps ahead to go. Default 1.
   * @param options - The future covariates, offsets and totals, and the probability of the
   * intervals.
   */
  forecast(steps = 1, options: ForecastOptions = {}): Forecast {
    return forecast(this.#latest, steps, options);
  }

  /** Unlike a forecast, this step awaits an observation, so its discount is fresh and not held. */
  #predictNext(latest: SavedFilter, options: ForecastOptions): readonly PredictionRow[] {
    const predCred = checkProbability('predCred', options.predCred ?? 0.95);
    const { model, state } = latest;
    const data = futureData(latest, 1, options, []);
    const log = emptyLog(model, 1);
    this.#filter.state = copyState(state);
    logPrediction(log, 0, this.#filter.predict(data, true));
    return deepFreeze(new Predictions({ model, data }, [state.time], log).rows(predCred));
  }
}

/** Whether the next time has a covariate, an offset or a total that must be given. */
function needsInputs({ model, data }: Problem, { outcomes }: Additions): boolean {
  return (
    model.block.inputs.length > 0 ||
    model.formula?.N != null ||
    model.outcomes.some(
      ({ constants }, i) =>
        outcomes[i].terms !== undefined ||
        (data.outcomes[i].shift.length > 0 && constants.offset === null),
    )
  );
}

/**
 * Starts a filter that takes a stream of observations one at a time. Any data that the model has
 * are taken in first, and they may be empty.
 *
 * @param args - The model, as either blocks and outcomes, or a formula and its `{ family, data }`.
 * The filter's options may follow.
 *
 * @example
 * ```ts
 * import { onlineFilter, poisson, polynomialBlock } from 'undula/kdglm';
 *
 * const filter = onlineFilter(polynomialBlock({ rate: 1 }, { D: 0.95 }), { y: poisson({ lambda: 'rate', data: [] }) });
 * for (const count of [3, 0, 4]) console.log(filter.push(count).next);
 * ```
 */
export function onlineFilter<const Given extends FormulaOptions = FormulaOptions>(
  ...[structure, source, options = {}]: [...ModelArguments<Given>, options?: FilterOptions]
): OnlineFilter {
  checkOptions('onlineFilter', options, FILTER_OPTIONS);
  const problem = estimateParameters(readProblem(structure, source, options));
  const filter = new Filter(new CompiledModel(problem.model));
  while (filter.state.time < problem.data.length) filter.step(problem.data);
  return new OnlineFilter({
    ...problem,
    state: filter.state,
    extremes: findExtremes(problem),
    assumptions: [],
  });
}
