import type { TimeAxis } from '@undula/calendar';
import type {
  BacktestOptions,
  Components,
  ComponentsOptions,
  Forecaster,
  ForecastPaths,
  Notice,
  ObservedSeries,
  Saved,
  Series,
  Table,
} from '@undula/linalg-core';
import { checkBoolean, checkOptions } from '@undula/linalg-core/internal/checks';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { save } from '@undula/linalg-core/internal/saving';
import { type AutoBacktest, runBacktest } from '../results/backtest.js';
import { type Candidate, listCandidates } from '../results/candidates.js';
import { decompose } from '../results/components/components.js';
import { fitNotices } from '../results/fit-notices.js';
import { type Fitted, forecastingFit, observedSeries } from '../results/fitted.js';
import { type Forecast, type ForecastOptions, makeForecast } from '../results/forecast.js';
import { type PathOptions, simulatePaths } from '../results/paths.js';
import { type AutoSummary, summarize } from '../results/summary.js';
import { updateFit } from '../results/update.js';
import { FORMAT, VERSION } from '../saving/format.js';

/** The options of {@link AutoFit.update}. */
export interface UpdateOptions {
  /** The covariates at the new times, and at any after them. Default: the rows that followed the data. */
  readonly covariates?: Table;
}

/** The further option of an update. */
export interface RefitOption {
  /** Whether to choose the model again, whatever the new values are. Default false. */
  readonly refit?: boolean;
}

/** An average of dynamic models, fitted to one series. Times count from 0. */
export class AutoFit implements Forecaster<UpdateOptions> {
  readonly #fitted: Fitted;

  /** @hidden */
  constructor(fitted: Fitted) {
    this.#fitted = fitted;
    Object.freeze(this);
  }

  /** What the series is called. */
  get name(): string {
    return this.#fitted.problem.name;
  }

  /** The number of times. */
  get length(): number {
    return this.#fitted.problem.y.length;
  }

  /** The values, with NaN where they are missing. */
  get data(): Float64Array {
    return this.#fitted.problem.y.slice();
  }

  /** The series' calendar, if its start was given. `timeAt` uses it to turn a time into a date. */
  get axis(): TimeAxis | undefined {
    const { axis, placed } = this.#fitted.problem.calendar;
    return placed && axis ? { ...axis } : undefined;
  }

  /** The names of the covariates. */
  get covariateNames(): string[] {
    return this.#fitted.problem.covariates.map(({ name }) => name);
  }

  /** The models that are averaged, starting with the one that has the most weight. */
  get candidates(): readonly Candidate[] {
    return listCandidates(forecastingFit(this.#fitted));
  }

  /** What was set aside, and the reasons to doubt any forecast. A forecast has its own too. */
  get notices(): readonly Notice[] {
    return withNotices(fitNotices(this.#fitted)).notices;
  }

  /** The messages of the notices that are warnings. */
  get warnings(): readonly string[] {
    return withNotices(this.notices).warnings;
  }

  /** The series that was fitted. */
  get observed(): readonly ObservedSeries[] {
    return [observedSeries(this.#fitted)];
  }

  /**
   * Forecasts the next values, each with its interval and its whole distribution.
   *
   * @param steps - How many steps ahead to go.
   * @param options - The future covariates, and the probability of the intervals.
   */
  forecast(steps: number, options: ForecastOptions = {}): Forecast {
    return makeForecast(this.#fitted, steps, options);
  }

  /**
   * Simulates whole paths of the next values, and gives the distribution of their total.
   *
   * @param steps - How many steps ahead to go.
   * @param options - The future covariates, the number of paths, and the seed.
   */
  forecastPaths(steps: number, options: PathOptions = {}): ForecastPaths {
    return simulatePaths(this.#fitted, steps, options);
  }

  /**
   * Takes the series apart into its trend, seasons and effects, in the data's units and with bands.
   * The result prints as plain sentences.
   *
   * @param options - The probability of the bands.
   */
  components(options: ComponentsOptions = {}): Components {
    return decompose(this.#fitted, options);
  }

  /**
   * Goes back to earlier times, fits the data that were known at each, and scores the forecasts
   * against what followed.
   *
   * @param options - The horizons, and the times from which to forecast. By default these are about
   * 20 times in the later half of the data, and the horizons are one step and about one season.
   */
  backtest(options: BacktestOptions = {}): AutoBacktest {
    return runBacktest(this.#fitted, options);
  }

  /**
   * Returns a new fit of the series with more values. Anything that was learned from other series
   * is kept. A long series keeps its candidates and their weights, and only filters the new values,
   * until it has grown by 5% or a value is a surprise.
   *
   * @param values - The values that follow those already fitted.
   * @param options - The covariates at the new times.
   */
  update(values: Series, options: UpdateOptions & RefitOption = {}): AutoFit {
    checkOptions('update', options, ['covariates', 'refit']);
    return new AutoFit(
      updateFit(
        this.#fitted,
        values,
        options.covariates,
        checkBoolean('refit', options.refit ?? false),
      ),
    );
  }

  /** What was found, which prints as plain sentences. */
  summary(): AutoSummary {
    return summarize(this.#fitted);
  }

  /** What `JSON.stringify` saves, and {@link fromJSON} opens. */
  toJSON(): Saved<'undula/forecast'> {
    return save(FORMAT, this.#fitted, VERSION);
  }
}
