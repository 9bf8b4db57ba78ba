import { readComponentsOptions } from '@undula/forecast-core/internal';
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
} from '@undula/linalg-core';
import { checkNumber } from '@undula/linalg-core/internal/checks';
import { fromColumns, MatrixView } from '@undula/linalg-core/internal/matrices';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import { save } from '@undula/linalg-core/internal/saving';
import type { Diagnostic } from '../diagnostics/diagnose.js';
import { readCounts } from '../inputs/counts.js';
import { givenCounts, varianceNames } from '../model/spec.js';
import { chosenDraws } from '../particles/cloud.js';
import type { TransformationName } from '../transformations/transformation.js';
import { Warp } from '../transformations/warp.js';
import { backtest, type WarpBacktest } from './backtest.js';
import { type BandOptions, fitted, type LevelRow, smoothedLevel } from './bands.js';
import { components } from './components.js';
import { fitNotices } from './fit-notices.js';
import { forecastPaths, type PathOptions, posteriorPaths } from './forecast-paths.js';
import { forecast, type ForecastOptions, type WarpForecast, type WarpRow } from './forecast.js';
import { type LatentModel, latentModel } from './latent-model.js';
import { type Parameter, listParameters } from './parameters.js';
import { type FitRecord, observedSeries, VERSION } from './record.js';
import { summarize, type WarpSummary } from './summary.js';
import { update, type UpdateOptions } from './update.js';

/**
 * The posterior of a warped dynamic linear model. Matrices have one row for each draw, chain after
 * chain.
 */
export class WarpFit implements Forecaster<Omit<ForecastOptions, 'predCred'>> {
  /** The series' name: `'y'`, unless it is one of several. */
  readonly name: string;
  /** The counts, with NaN for missing ones. */
  readonly y: Float64Array;
  /** The exposure of each count, or null if there is none. */
  readonly exposure: Float64Array | null;
  /** The names of the covariates. */
  readonly covariateNames: readonly string[];
  /** The latent process. */
  readonly type: 'level' | 'trend';
  /**
   * The transformation that was used. It differs from the one asked for if there were too few
   * distinct counts to fit a spline.
   */
  readonly transformation: TransformationName;
  /** The number of chains. */
  readonly chains: number;
  /** The seed that repeats this fit. */
  readonly seed: number;
  /** Draws of the observation variance V. */
  readonly vPost: Float64Array;
  /** Draws of the level's variance, and with `trend` of the slope's. */
  readonly wPost: MatrixView;
  /** The names of the seasons' harmonics and of the covariates. */
  readonly effectNames: readonly string[];
  /**
   * Draws of those effects on the latent scale. A covariate's effect is that of a rise of 1 in its
   * own unit.
   */
  readonly effectPost: MatrixView;
  /** Simulated paths of the next `nAhead` counts. */
  readonly fcPost: MatrixView;
  /** Simulated copies of the counts that the chains saw, or null with `postPred: false`. */
  readonly postPred: MatrixView | null;
  /** The latent model's matrices at the last draw. */
  readonly model: LatentModel;
  /** How well the chains explored each parameter. */
  readonly diagnostics: readonly Diagnostic[];
  /**
   * After `update`, the log probability that the model gave to each new count, one step before it.
   * It is null where the count is missing.
   */
  readonly logScores: readonly (number | null)[];
  /** What was assumed, and the reasons to doubt the fit. */
  readonly notices: readonly Notice[];
  /** The messages of the notices that are warnings. */
  readonly warnings: readonly string[];
  readonly #record: FitRecord;
  readonly #warp: Warp;
  readonly #posterior: readonly Parameter[];

  /** @hidden */
  constructor(record: FitRecord, paths = posteriorPaths(record)) {
    const { specs, run, draws, cloud } = record;
    const [spec] = specs;
    const count = cloud.weights.length;
    const posterior = listParameters(specs, draws, chosenDraws(cloud));
    const variances = posterior.slice(0, varianceNames(spec).length);
    const effects = posterior.slice(variances.length);
    const sideBySide = (columns: readonly Parameter[]) =>
      fromColumns(
        columns.map(({ values }) => values),
        count,
      );

    this.#record = record;
    this.#warp = new Warp(spec.warp);
    this.#posterior = posterior;
    this.name = spec.name;
    this.y = givenCounts(spec);
    this.exposure = spec.exposure?.values.slice(0, spec.y.length) ?? null;
    this.covariateNames = Object.freeze(spec.covariates.map(({ name }) => name));
    this.type = spec.type;
    this.transformation = spec.warp.name;
    this.chains = run.chains;
    this.seed = run.seed;
    this.vPost = variances[0].values.slice();
    this.wPost = sideBySide(variances.slice(1));
    this.effectNames = Object.freeze(effects.map(({ name }) => name));
    this.effectPost = sideBySide(effects);
    this.fcPost = new MatrixView(paths.counts, count, paths.steps);
    this.postPred = run.postPred
      ? new MatrixView(draws.postPred, count, record.sampledLength)
      : null;
    this.model = latentModel(
      spec,
      variances.map(({ values }) => values[count - 1]),
    );
    this.diagnostics = deepFreeze(record.diagnostics);
    this.logScores = Object.freeze(record.logScores);
    ({ notices: this.notices, warnings: this.warnings } = withNotices(fitNotices(record)));
    Object.freeze(this);
  }

  /** The number of times. */
  get length(): number {
    return this.y.length;
  }

  /** The series that was fitted. */
  get observed(): readonly ObservedSeries[] {
    return observedSeries(this.#record);
  }

  /**
   * The transformation from counts to the latent scale. A count is j exactly when its latent value
   * lies from g(j) up to g(j + 1).
   *
   * @param t - A point on the scale of the counts, which need not be whole.
   */
  readonly g = (t: number): number => {
    const positive = this.transformation === 'sqrt' || this.transformation === 'log';
    return this.#warp.transformation.g(checkNumber('t', t, positive ? { min: 0 } : {}));
  };

  /**
   * The exact inverse of {@link WarpFit.g}.
   *
   * @param z - A point on the latent scale.
   */
  readonly gInverse = (z: number): number => this.#warp.transformation.inverse(checkNumber('z', z));

  /**
   * Forecasts the next counts, each with its interval and its whole distribution.
   *
   * @param steps - How many steps ahead to go. Default: `nAhead`.
   * @param options - The future covariates and exposure, and the probability of the intervals.
   */
  forecast(steps = Math.max(1, this.fcPost.columns), options: ForecastOptions = {}): WarpForecast {
    return forecast(this.#record, steps, options);
  }

  /**
   * Simulates whole paths of the next counts, and gives the distribution of their total.
   *
   * @param steps - How many steps ahead to go.
   * @param options - The future covariates and exposure, the number of paths, and the seed.
   */
  forecastPaths(steps: number, options: PathOptions = {}): ForecastPaths {
    return forecastPaths(this.#record, steps, options);
  }

  /**
   * Gives the level at each time given all the counts, with a band. It leaves out the seasons, and
   * holds the covariates and the exposure at their means.
   *
   * @param options - The probability of the band.
   */
  smoothedLevel(options: BandOptions = {}): readonly LevelRow[] {
    return smoothedLevel(this.#record, options);
  }

  /**
   * Takes the series apart into its trend, one cycle of each season and each covariate's effect, as
   * mean counts with bands.
   *
   * @param options - The probability of the bands.
   */
  components(options: ComponentsOptions = {}): Components {
    return components(this.#record, readComponentsOptions(options, [this.name]).predCred);
  }

  /**
   * Gives the count that the fitted model expects at each observed time, with a band from its
   * posterior predictive distribution.
   *
   * @param options - The probability of the band.
   */
  fitted(options: BandOptions = {}): readonly WarpRow[] {
    return fitted(this.#record, options);
  }

  /**
   * Takes in new counts by a particle filter, without running the chains again, and returns a new
   * fit with their `logScores`. The transformation and the prior stay those of the first counts.
   * Bands at the new times use the counts up to each, and those at earlier times stay as they were.
   *
   * @param newCounts - The counts that follow those already fitted, with null or NaN for missing
   * ones.
   * @param options - The covariates and the exposure at the new times.
   */
  update(newCounts: Series, options: UpdateOptions = {}): WarpFit {
    const counts = readCounts('newCounts', newCounts, this.#warp.yMax);
    return new WarpFit(update(this.#record, [counts], options));
  }

  /**
   * Scores the forecasts that this model would have made at earlier times. The chains run once, on
   * the counts before the first forecast, and the particle filter of `update` takes in the rest. So
   * no forecast has seen a later count.
   *
   * @param options - The horizons, and the times from which to forecast.
   */
  backtest(options: BacktestOptions = {}): WarpBacktest {
    return backtest(this.#record, options);
  }

  /** The fit with all of its draws as JSON data, which {@link fromJSON} opens. */
  toJSON(): Saved<'undula/warpdlm'> {
    return save('undula/warpdlm', this.#record, VERSION);
  }

  /** The posterior of each parameter, which prints as a table. */
  summary(): WarpSummary {
    return summarize(this.#record, this.#posterior);
  }
}
