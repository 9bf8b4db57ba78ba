import { backtest } from '@undula/forecast-core/internal';
import type {
  Backtest,
  BacktestOptions,
  Components,
  ComponentsOptions,
  Forecaster,
  ForecastPaths,
  Notice,
  ObservedSeries,
  Saved,
  WithNotices,
} from '@undula/linalg-core';
import { checkOptions } from '@undula/linalg-core/internal/checks';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { lazy } from '@undula/linalg-core/internal/results';
import { save } from '@undula/linalg-core/internal/saving';
import { stateNames } from '../blocks/names.js';
import { CompiledModel } from '../filter/compiled-model.js';
import type { Moments } from '../filter/moments.js';
import { smooth } from '../filter/smoother.js';
import { ruleEvents } from '../filter/state-notices.js';
import { type NewObservations, observedAdditions } from '../formula/read-additions.js';
import { joinData } from '../model/data.js';
import { FUTURE_INPUTS, type FutureInputs } from '../model/future-inputs.js';
import { laterData } from '../model/later-data.js';
import { seriesNames } from '../model/model.js';
import { OnlineFilter } from '../online/online-filter.js';
import { findExtremes } from '../results/absurdity.js';
import { checkForecast } from '../results/check-forecast.js';
import { type Coefficients, coefficients, type CoefOptions } from '../results/coefficients.js';
import { components } from '../results/components/components.js';
import { type Harmonic, listHarmonics } from '../results/components/harmonics.js';
import { plainStateNames } from '../results/components/plain-names.js';
import { listRegions, type Region, type RegionsOptions } from '../results/components/regions.js';
import { Densities, type DensityOptions, type Path } from '../results/densities.js';
import { filterRecord } from '../results/filter-record.js';
import { fitNotices } from '../results/fit-notices.js';
import { forecastPaths, type PathOptions } from '../results/forecast-paths.js';
import { type Forecast, forecast, type ForecastOptions } from '../results/forecast.js';
import { inRealUnits, memoryAfter } from '../results/real-units.js';
import type { FitRecord } from '../results/record.js';
import { observedSeries, rollingForecaster } from '../results/rolling-forecaster.js';
import { simulate, type SimulateOptions, type Simulation } from '../results/simulate.js';
import { type StateMoments, viewMoments } from '../results/state-moments.js';
import { type DGLMSummary, summarize, type SummaryOptions } from '../results/summary.js';
import { type SavedFit, VERSION } from '../saving/formats.js';

/** A fitted dynamic generalized linear model. Times and states count from 0. */
export class DGLMFit implements Forecaster<FutureInputs> {
  /** The number of times. */
  readonly length: number;
  /**
   * How many rows at the start were dropped because of `zeroFill: false`. Time 0 is the row after
   * them.
   */
  readonly dropped: number;
  /** The states at each time, given the data up to that time. */
  readonly filtered: StateMoments;
  /** The times at which the monitor found a change. */
  readonly alarms: readonly number[];
  /** For each outcome that `update: 'auto'` moved to quadrature, the time when it did. */
  readonly switchedAt: Readonly<Record<string, number>>;
  readonly #noticed: () => WithNotices;
  readonly #record: FitRecord;
  /** In the filter's own units, and in real ones. */
  readonly #smoothed: () => Moments;
  readonly #realSmoothed: () => Moments;

  /** @hidden */
  constructor(record: FitRecord, smoothed?: Moments) {
    const { model, data, track } = record;
    this.#record = record;
    this.#smoothed = lazy(() => smoothed ?? smooth(new CompiledModel(model), data, track));
    this.#realSmoothed = lazy(() =>
      inRealUnits(model, this.#smoothed(), () => record.state.memories[0]),
    );
    this.length = data.length;
    this.dropped = model.dropped;
    this.filtered = viewMoments(
      inRealUnits(model, track.posterior, (t) => memoryAfter(record, t)),
      data.length,
    );
    this.alarms = Object.freeze([...track.alarms.keys()]);
    this.switchedAt = Object.freeze(
      Object.fromEntries(
        ruleEvents(model, record.state).flatMap(({ name, switchedAt }) =>
          switchedAt === null ? [] : [[name, switchedAt]],
        ),
      ),
    );
    this.#noticed = lazy(() => withNotices(fitNotices(record)));
    Object.freeze(this);
  }

  /** What was assumed, and the reasons to doubt the fit. */
  get notices(): readonly Notice[] {
    return this.#noticed().notices;
  }

  /** The messages of the notices that are warnings. */
  get warnings(): readonly string[] {
    return this.#noticed().warnings;
  }

  /** The series that were fitted. */
  get observed(): readonly ObservedSeries[] {
    return observedSeries(this.#record);
  }

  /** The names of the states. */
  get stateNames(): readonly string[] {
    return stateNames(this.#record.model.block);
  }

  /** What each state is, in plain words, such as `season 12, harmonic 2`. */
  get stateMeanings(): readonly string[] {
    return plainStateNames(this.#record.model);
  }

  /** The names of the linear predictors. */
  get predictorNames(): readonly string[] {
    return [...this.#record.model.block.predictors];
  }

  /** The names of the observed series. */
  get seriesNames(): readonly string[] {
    return seriesNames(this.#record.model);
  }

  /** The states at each time, given all the data. After `smooth: false`, reading it runs the smoother. */
  get smoothed(): StateMoments {
    return viewMoments(this.#realSmoothed(), this.length);
  }

  /** Runs the smoother now, if it has not run yet, and returns this fit. */
  smooth(): this {
    this.#smoothed();
    return this;
  }

  /**
   * Gives the states, the linear predictors, the predictions and their errors at the observed
   * times.
   *
   * @param options - Which times to give, and how much of the data each may use (`lag`).
   */
  coef(options: CoefOptions = {}): Coefficients {
    return coefficients(this.#record, this.#smoothed, options);
  }

  /**
   * Takes one series apart into its trend, seasons and effects, in the data's units and with bands.
   * The result prints as plain sentences.
   *
   * @param options - Which series to take apart, and the probability of the bands.
   */
  components(options: ComponentsOptions = {}): Components {
    return components(this.#record, this.#realSmoothed, options);
  }

  /**
   * Gives the amplitude and the peak time of each harmonic at each time, with intervals, to show
   * how a season drifts.
   *
   * @param options - One series to give them for, in place of all, and the probability of the
   * intervals.
   */
  harmonics(options: ComponentsOptions = {}): readonly Harmonic[] {
    return listHarmonics(this.#record, this.#realSmoothed, options);
  }

  /**
   * Gives the trend of each series without its offset, so that regions of different sizes can be
   * compared.
   *
   * @param options - The probability of the bands.
   */
  regions(options: RegionsOptions = {}): readonly Region[] {
    return listRegions(this.#record, this.#realSmoothed, options);
  }

  /**
   * Forecasts the observations, the states and the linear predictors.
   *
   * @param steps - How many steps ahead to go. Default 1.
   * @param options - The future covariates, offsets and totals, and the probability of the
   * intervals.
   */
  forecast(steps = 1, options: ForecastOptions = {}): Forecast {
    return forecast(this.#record, steps, options, (ahead) => checkForecast(this.#record, ahead));
  }

  /**
   * Simulates whole paths of the next observations, for questions such as how large their total
   * will be.
   *
   * @param steps - How many steps ahead to go. Default 1.
   * @param options - The number of paths, the seed, and the future covariates, offsets and totals.
   */
  forecastPaths(steps = 1, options: PathOptions = {}): ForecastPaths {
    return forecastPaths(this.#record, steps, options);
  }

  /**
   * Scores the forecasts that this model would have made at earlier times.
   *
   * @param options - The horizons, and the times from which to forecast.
   */
  backtest(options: BacktestOptions = {}): Backtest {
    return backtest(rollingForecaster(this.#record), options);
  }

  /** Makes a filter that goes on from the last time, one observation at a time. */
  online(): OnlineFilter {
    return new OnlineFilter({ ...this.#record, extremes: findExtremes(this.#record) });
  }

  /**
   * Continues the filter over new observations, and returns a new fit. It equals a fit of the whole
   * series by the same model.
   *
   * @param observations - The new observations of each outcome, or for a fit from formulas, the
   * table's new rows.
   * @param inputs - The covariates, pulses, offsets and totals at the new times.
   */
  update(observations: NewObservations, inputs: FutureInputs = {}): DGLMFit {
    checkOptions('update', inputs, FUTURE_INPUTS);
    const { model, data } = this.#record;
    const assumptions: Notice[] = [];
    const next = laterData(
      model,
      data,
      observedAdditions(model, observations, inputs),
      assumptions,
    );
    return new DGLMFit(
      filterRecord({ model, data: joinData(data, next) }, { earlier: this.#record, assumptions }),
    );
  }

  /**
   * Draws the states, the predictors and the outcomes' parameters from their posterior.
   *
   * @param nsim - The number of draws. Default 1.
   * @param options - The seed, and whether to draw whole paths or each time on its own.
   */
  simulate(nsim = 1, options: SimulateOptions = {}): Simulation {
    return simulate(this.#record, this.#smoothed, nsim, options);
  }

  /**
   * Gives the log marginal likelihood of the data. It is `logPrior` plus `logLikelihood` minus
   * `logPosterior`, each at the smoothed means.
   *
   * @param options - Whether to work with the linear predictors in place of the states.
   */
  normConst(options: DensityOptions = {}): number {
    const densities = new Densities(this.#record, this.#smoothed, undefined, options);
    return densities.logLikelihood() - densities.logRatio();
  }

  /**
   * Gives the log prior density of a path of the states. If the prior is singular, the density is
   * that within the paths that it allows.
   *
   * @param theta - The path, with a row for each time. Default: the smoothed means.
   * @param options - Whether the path holds the linear predictors in place of the states.
   */
  logPrior(theta?: Path, options: DensityOptions = {}): number {
    return new Densities(this.#record, this.#smoothed, theta, options).logPrior();
  }

  /**
   * Gives the log likelihood of the data, given a path of the states.
   *
   * @param theta - The path, with a row for each time. Default: the smoothed means.
   * @param options - Whether the path holds the linear predictors in place of the states.
   */
  logLikelihood(theta?: Path, options: DensityOptions = {}): number {
    return new Densities(this.#record, this.#smoothed, theta, options).logLikelihood();
  }

  /**
   * Gives the log posterior density of a path of the states, within the same paths as `logPrior`.
   *
   * @param theta - The path, with a row for each time. Default: the smoothed means.
   * @param options - Whether the path holds the linear predictors in place of the states.
   */
  logPosterior(theta?: Path, options: DensityOptions = {}): number {
    const densities = new Densities(this.#record, this.#smoothed, theta, options);
    return densities.logPrior() + densities.logRatio();
  }

  /** The model and its data as JSON data, which {@link fromJSON} opens. */
  toJSON(): Saved<'undula/kdglm'> {
    const { model, data, assumptions } = this.#record;
    return save('undula/kdglm', { model, data, assumptions } satisfies SavedFit, VERSION);
  }

  /**
   * Gives the states and the scores of the one-step predictions, which print as a table.
   *
   * @param options - The time of the states, and how the predictions are scored.
   */
  summary(options: SummaryOptions = {}): DGLMSummary {
    return summarize(this.#record, this.#smoothed, options);
  }
}
