import { printedComponents, readComponentsOptions } from '@undula/forecast-core/internal';
import {
  type BacktestOptions,
  type Components,
  type ComponentsOptions,
  type Forecaster,
  type ForecastPaths,
  type Notice,
  type ObservedSeries,
  type Saved,
  type Series,
  type Table,
  UndulaError,
} from '@undula/linalg-core';
import { checkChoice, getColumn, listNames, toColumns } from '@undula/linalg-core/internal/checks';
import { fromColumns, MatrixSeries, type MatrixView } from '@undula/linalg-core/internal/matrices';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import { save } from '@undula/linalg-core/internal/saving';
import type { Diagnostic } from '../diagnostics/diagnose.js';
import type { BySeries } from '../inputs/by-series.js';
import { readCounts } from '../inputs/counts.js';
import { chosenDraws } from '../particles/cloud.js';
import { backtest, type WarpBacktest } from './backtest.js';
import type { BandOptions, LevelRow } from './bands.js';
import { type Correlation, correlations } from './correlations.js';
import { fitNotices } from './fit-notices.js';
import { forecastPaths, type PathOptions, type Paths, posteriorPaths } from './forecast-paths.js';
import { forecast, type ForecastOptions, type WarpForecast, type WarpRow } from './forecast.js';
import { marginal, extractSeries } from './marginal.js';
import { type Parameter, listParameters } from './parameters.js';
import { type FitRecord, observedSeries, VERSION } from './record.js';
import { type JointWarpSummary, summarizeJoint } from './summary.js';
import { update, type UpdateOptions } from './update.js';
import { WarpFit } from './warp-fit.js';

/**
 * The posterior of a warped dynamic linear model of several series. All the draws of one chain come
 * before those of the next.
 */
export class JointWarpFit implements Forecaster<UpdateOptions<BySeries<Series>>> {
  /** The series, in the order of every matrix. */
  readonly names: readonly string[];
  /** The latent process. */
  readonly type: 'level' | 'trend';
  /** The number of chains. */
  readonly chains: number;
  /** The seed that repeats this fit. */
  readonly seed: number;
  /** For each draw, the observation covariance V. */
  readonly vPost: MatrixSeries;
  /** For each draw, the covariance W of the levels' steps. */
  readonly wPost: MatrixSeries;
  /** For each draw, the covariance of the slopes' steps; or null without `trend`. */
  readonly slopePost: MatrixSeries | null;
  /**
   * For each draw, a joint path of the next `nAhead` counts: one row for each step, one column for
   * each series.
   */
  readonly fcPost: MatrixSeries;
  /** One row for each draw, and one column for each entry of `diagnostics`. */
  readonly parameterPost: MatrixView;
  /** How well the chains explored each series' variances and effects, and then each correlation. */
  readonly diagnostics: readonly Diagnostic[];
  /**
   * After `update`, the log probability that the model gave to each new time's counts together, one
   * step before it. It is null where all of them are missing.
   */
  readonly logScores: readonly (number | null)[];
  /** What was assumed, and the reasons to doubt the fit. */
  readonly notices: readonly Notice[];
  /** The messages of the notices that are warnings. */
  readonly warnings: readonly string[];
  readonly #record: FitRecord;
  readonly #posterior: readonly Parameter[];
  readonly #paths: Paths;
  readonly #series = new Map<string, WarpFit>();

  /** @hidden */
  constructor(record: FitRecord) {
    const { specs, run, draws, cloud } = record;
    const chosen = chosenDraws(cloud);
    const [k, count, matrices] = [specs.length, chosen.length, specs[0].priors.length];
    const area = k * k;
    const collectDraws = (matrix: number) => {
      const values = new Float64Array(count * area).map(
        (_, i) =>
          draws.variances[(chosen[Math.floor(i / area)] * matrices + matrix) * area + (i % area)],
      );
      return new MatrixSeries(values, count, k);
    };

    this.#record = record;
    this.#posterior = listParameters(specs, draws, chosen);
    this.#paths = posteriorPaths(record);
    this.names = Object.freeze(specs.map(({ name }) => name));
    this.type = specs[0].type;
    this.chains = run.chains;
    this.seed = run.seed;
    this.vPost = collectDraws(0);
    this.wPost = collectDraws(1);
    this.slopePost = this.type === 'trend' ? collectDraws(2) : null;
    this.fcPost = new MatrixSeries(this.#paths.counts, count, this.#paths.steps, k);
    this.parameterPost = fromColumns(
      this.#posterior.map(({ values }) => values),
      count,
    );
    this.diagnostics = deepFreeze(record.diagnostics);
    this.logScores = Object.freeze(record.logScores);
    ({ notices: this.notices, warnings: this.warnings } = withNotices(fitNotices(record)));
    Object.freeze(this);
  }

  /** The number of times. */
  get length(): number {
    return this.#record.specs[0].y.length;
  }

  /** The series that were fitted. */
  get observed(): readonly ObservedSeries[] {
    return observedSeries(this.#record);
  }

  /**
   * Gives one series' posterior, given all the series, as a fit of its own. Its draws are the joint
   * draws in the same order, so the paths of two series can be added. Its `update` sees only its
   * own new counts.
   *
   * @param name - One of `names`.
   */
  series(name: string): WarpFit {
    const j = this.names.indexOf(checkChoice('The series', name, this.names));
    const { counts, steps } = this.#paths;
    const fit =
      this.#series.get(name) ??
      new WarpFit(marginal(this.#record, j), {
        counts: extractSeries(counts, 1, j, this.names.length),
        steps,
      });
    this.#series.set(name, fit);
    return fit;
  }

  /**
   * Gives the correlation of each pair of series, both in their noise and in their lasting changes,
   * with an interval.
   *
   * @param options - The probability of the intervals.
   */
  correlations(options: BandOptions = {}): readonly Correlation[] {
    return correlations(this.#record, options);
  }

  /**
   * Forecasts the next counts of every series, time after time.
   *
   * @param steps - How many steps ahead to go. Default: `nAhead`.
   * @param options - The future covariates and exposure, and the probability of the intervals.
   */
  forecast(
    steps = Math.max(1, this.fcPost.rows),
    options: ForecastOptions<BySeries<Series>> = {},
  ): WarpForecast {
    return forecast(this.#record, steps, options);
  }

  /**
   * Simulates joint paths of the next counts, and gives the distributions of their totals.
   *
   * @param steps - How many steps ahead to go.
   * @param options - The future covariates and exposure, the number of paths, and the seed.
   */
  forecastPaths(steps: number, options: PathOptions<BySeries<Series>> = {}): ForecastPaths {
    return forecastPaths(this.#record, steps, options);
  }

  /**
   * Gives {@link WarpFit.smoothedLevel} for every series, time after time.
   *
   * @param options - The probability of the bands.
   */
  smoothedLevel(options: BandOptions = {}): readonly (LevelRow & { readonly series: string })[] {
    return this.#byTime((fit) =>
      fit.smoothedLevel(options).map((row) => ({ ...row, series: fit.name })),
    );
  }

  /**
   * Gives {@link WarpFit.fitted} for every series, time after time.
   *
   * @param options - The probability of the bands.
   */
  fitted(options: BandOptions = {}): readonly WarpRow[] {
    return this.#byTime((fit) => fit.fitted(options));
  }

  /**
   * Takes in new counts as {@link WarpFit.update} does, and returns a new fit.
   *
   * @param newCounts - A table with a column of new counts for each series.
   * @param options - The covariates and the exposure at the new times.
   */
  update(newCounts: Table, options: UpdateOptions<BySeries<Series>> = {}): JointWarpFit {
    const columns = toColumns('newCounts', newCounts);
    const absent = this.names.filter((name) => !columns.byName.has(name));
    if (absent.length > 0)
      throw new UndulaError(
        'UNKNOWN_COLUMN',
        `newCounts has no column ${listNames(absent)}. Give every series, with null where a count is missing.`,
      );
    const counts = this.#record.specs.map(({ name, warp }) =>
      readCounts(`newCounts.${name}`, getColumn(columns, name), warp.yMax),
    );
    return new JointWarpFit(update(this.#record, counts, options));
  }

  /**
   * Scores earlier forecasts as {@link WarpFit.backtest} does, for each series.
   *
   * @param options - The horizons, and the times from which to forecast.
   */
  backtest(options: BacktestOptions = {}): WarpBacktest {
    return backtest(this.#record, options);
  }

  /** The fit with all of its draws as JSON data, which {@link fromJSON} opens. */
  toJSON(): Saved<'undula/warpdlm-joint'> {
    return save('undula/warpdlm-joint', this.#record, VERSION);
  }

  /**
   * Takes one series apart into its trend, seasons and effects, as mean counts with bands.
   *
   * @param options - Which series to take apart, and the probability of the bands.
   */
  components(options: ComponentsOptions = {}): Components {
    const { predCred, index } = readComponentsOptions(options, this.names);
    return printedComponents({
      ...this.series(this.names[index]).components({ predCred }),
      available: this.names,
    });
  }

  /** The posterior of each parameter, which prints as a table. */
  summary(): JointWarpSummary {
    return summarizeJoint(this.#record, this.#posterior);
  }

  #byTime<Row>(rowsOf: (fit: WarpFit) => readonly Row[]): readonly Row[] {
    const each = this.names.map((name) => rowsOf(this.series(name)));
    return deepFreeze(each[0].flatMap((_, t) => each.map((rows) => rows[t])));
  }
}
