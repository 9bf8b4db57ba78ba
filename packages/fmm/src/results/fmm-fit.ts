import type { Notice, Saved, Series, Table } from '@undula/linalg-core';
import { collect } from '@undula/linalg-core/internal/arrays';
import {
  checkChoice,
  checkOptions,
  checkProbability,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import { save } from '@undula/linalg-core/internal/saving';
import { sum } from '@undula/linalg-core/internal/statistics';
import { type Band, computeBand } from '../inference/band.js';
import { confidenceIntervals, type Interval } from '../inference/confidence-intervals.js';
import { Covariance } from '../inference/covariance.js';
import { type Evidence, testRhythm } from '../inference/rhythm-test.js';
import { type ByParameter, standardErrors } from '../inference/standard-errors.js';
import { weakWaves } from '../inference/weak-waves.js';
import { widenIntervals } from '../inference/widen-intervals.js';
import { anglesOnClock, meanPeriod } from '../inputs/clock.js';
import { readNumericCovariates } from '../inputs/read-terms.js';
import { Circle } from '../model/circle.js';
import { type Curve, curveValues, type Wave, waveValues } from '../model/curve.js';
import { addTerms, termColumns } from '../model/terms.js';
import { rSquared, sumOfSquares, varianceShares } from '../model/variance-shares.js';
import type { WaveCount } from '../search/choose-waves.js';
import { type FitRecord, chooseVersion } from '../search/record.js';
import { type Cycle, describeCycle } from './cycle.js';
import { defineNotices } from './define-notices.js';
import { fitNotices, noRhythmNotices, wildNotices } from './fit-notices.js';
import { misfitNotices } from './misfit-notices.js';
import { type Peaks, findPeaks } from './peaks.js';
import { doubtPeriod, doubtWear } from './record-notices.js';
import { type FMMSummary, summarize } from './summary.js';

/**
 * A fitted model. At the angle t of the cycle, its value is the intercept M plus, for each wave, A
 * cos(β + 2 atan(ω tan((t − α)/2))). The members below describe these parameters. The waves are
 * ordered by the variance that each adds, and α and β are in radians whatever the unit of time.
 */
export class FMMFit {
  /** The intercept. With a trend or covariates, it is the level at their means. */
  readonly M: number;
  /** Each wave's amplitude. */
  readonly A: readonly number[];
  /** Each wave's location, in [0, 2π). The wave changes fastest at α + π. */
  readonly alpha: readonly number[];
  /** Each wave's skewness, in [0, 2π). π is a symmetric peak, and 0 a symmetric dip. */
  readonly beta: readonly number[];
  /** Each wave's width. Near 0 it is a spike, and at 1 a cosine. */
  readonly omega: readonly number[];
  /**
   * The effect of one unit of each covariate, by name. A trend's coefficients are under `trend`,
   * `trend^2` and `trend^3`, and multiply the powers of the time less its mean.
   */
  readonly coefficients: Readonly<Record<string, number>>;
  /** The covariates that `predict` needs at new times. */
  readonly covariateNames: readonly string[];
  /** The residual sum of squares. */
  readonly SSE: number;
  /**
   * What each wave adds to the R² of the waves before it. These sum to the model's R², which
   * describes the data after any trend and covariates are subtracted.
   */
  readonly R2: readonly number[];
  /** The rounds of backfitting that were run. */
  readonly nIter: number;
  /** With `nback: 'auto'`, the numbers of waves that were tried. */
  readonly selection: readonly WaveCount[];
  /** The data as given, with NaN for missing values. */
  readonly data: Float64Array;
  /** What was fitted: the data, or with `nPeriods` their mean at each time. */
  readonly summarizedData: Float64Array;
  /** The time of each value of `summarizedData`. */
  readonly timePoints: Float64Array;
  /** The number of periods that were averaged. */
  readonly nPeriods: number;
  /** The length of a cycle, in the unit of `timePoints`. */
  readonly period: number;
  /** The range in which the period was estimated, if it was. */
  readonly periodRange: readonly number[] | undefined;
  /** The time at which a cycle begins: 0, or with `period: 'record'` the first time. */
  readonly origin: number;
  /** The model at each of `timePoints`. */
  readonly fittedValues: Float64Array;
  /** `summarizedData` less `fittedValues`, and so NaN where data are missing. */
  readonly residuals: Float64Array;
  /** How long the fit took. */
  readonly elapsedSeconds: number;
  /** What was assumed, and the reasons to doubt the fit. */
  declare readonly notices: readonly Notice[];
  /** The messages of the notices that are warnings. */
  declare readonly warnings: readonly string[];
  readonly #record: FitRecord;
  readonly #channel: number;
  readonly #curve: Curve;
  readonly #cachedIntervals = new Map<number, ByParameter<Interval>>();
  #cachedCovariance: Covariance | undefined;
  #cachedEvidence: Evidence | undefined;

  /** @hidden */
  constructor(record: FitRecord, channel = 0) {
    const { series, clock, solution, terms } = record;
    const curve = solution.curves[channel];
    const each = (name: keyof Wave) => Object.freeze(curve.waves.map((wave) => wave[name]));
    const summarized = meanPeriod(series[channel], clock.nPeriods);
    const circle = Circle.of(anglesOnClock(clock, clock.timePoints));
    const columns = termColumns(terms, clock.timePoints);
    const rhythm = curveValues(curve, circle);
    const fitted = addTerms(rhythm.slice(), columns, curve.coefficients);
    const adjusted = addTerms(summarized.slice(), columns, curve.coefficients, -1);
    const R2 = rSquared(adjusted, rhythm);
    // The regression rescales each wave, which gains a little where a restraint holds the fit back.
    const shares = varianceShares(
      adjusted,
      collect(curve.waves, (wave) => waveValues(wave, circle)),
    );
    const scale = R2 / (sum(shares) || 1);

    this.#record = record;
    this.#channel = channel;
    this.#curve = curve;
    this.M = curve.M;
    this.A = each('A');
    this.alpha = each('alpha');
    this.beta = each('beta');
    this.omega = each('omega');
    this.coefficients = Object.freeze(
      Object.fromEntries(
        terms?.each.map(({ name, scale }, k) => [name, (curve.coefficients?.[k] ?? 0) / scale]) ??
          [],
      ),
    );
    this.covariateNames = Object.freeze(
      terms?.each.slice(terms.degree).map(({ name }) => name) ?? [],
    );
    this.SSE = sumOfSquares(summarized, fitted);
    this.R2 = Object.freeze(shares.map((share) => share * scale));
    this.nIter = solution.nIter;
    this.selection = deepFreeze(record.selection);
    this.data = series[channel].slice();
    this.summarizedData = summarized;
    this.timePoints = clock.timePoints.slice();
    this.nPeriods = clock.nPeriods;
    this.period = clock.period;
    this.periodRange = record.periodRange && Object.freeze([...record.periodRange]);
    this.origin = clock.origin ?? 0;
    this.fittedValues = fitted;
    this.residuals = summarized.map((value, i) => value - fitted[i]);
    this.elapsedSeconds = record.elapsedSeconds;
    // Looking for another period can take as long as the fit.
    defineNotices(this, () => {
      const residuals = adjusted.map((value, i) => value - rhythm[i]);
      const name = series.length > 1 ? `channel ${channel}` : 'y';
      const {
        times,
        values,
        columns: present,
        residuals: left,
      } = this.#covariance.observations[channel];
      const misfits = misfitNotices(record, { data: adjusted, residuals, R2 });
      const drift =
        record.periodRange !== undefined || misfits.some(({ code }) => code === 'OTHER_PERIOD')
          ? undefined
          : doubtPeriod(times, values, clock.period, {
              terms: present,
              residuals: left,
              canEstimate: true,
            });
      return [
        ...noRhythmNotices(name, this.#evidence.rhythm),
        ...fitNotices(record, adjusted),
        ...wildNotices(record, name, summarized, residuals),
        ...doubtWear(name, times, values, clock.period),
        ...misfits,
        ...(drift ? [drift] : []),
      ];
    });
    Object.freeze(this);
  }

  /**
   * Gives the model's value at any times.
   *
   * @param times - The times, in the unit of `timePoints`. Default: those that were fitted.
   * @param options - A model with covariates needs their values at new times, as `covariates`.
   */
  predict(times?: Series, options: { readonly covariates?: Table } = {}): Float64Array {
    checkOptions('predict', options, ['covariates']);
    return this.#modelAt(times, options.covariates).estimate;
  }

  /**
   * Gives the rhythm alone, which is `M` plus the waves, without any trend or covariates.
   *
   * @param times - The times, in the unit of `timePoints`. Default: those that were fitted.
   */
  rhythm(times: Series = this.#record.clock.timePoints): Float64Array {
    return curveValues(this.#curve, this.#circleAt(times));
  }

  /**
   * Gives a confidence interval for the fitted curve at each time.
   *
   * @param times - The times, in the unit of `timePoints`. Default: those that were fitted.
   * @param options - `level` is the intervals' probability, by default 0.95. `covariates` is as for
   * `predict`. With `of: 'rhythm'`, the intervals are for `rhythm` and not for `predict`.
   */
  band(
    times?: Series,
    options: {
      readonly level?: number;
      readonly covariates?: Table;
      readonly of?: 'model' | 'rhythm';
    } = {},
  ): Band {
    checkOptions('band', options, ['level', 'covariates', 'of']);
    const level = checkProbability('level', options.level ?? 0.95);
    const whole = checkChoice('of', options.of ?? 'model', ['model', 'rhythm']) === 'model';
    const at = this.#modelAt(times, options.covariates, whole);
    return computeBand(this.#record, this.#covariance, this.#channel, { ...at, level });
  }

  /**
   * Gives each wave's values on their own. The rhythm is `M` plus all of them.
   *
   * @param times - The times, in the unit of `timePoints`. Default: those that were fitted.
   */
  waves(times: Series = this.#record.clock.timePoints): Float64Array[] {
    const circle = this.#circleAt(times);
    return this.#curve.waves.map((wave) => waveValues(wave, circle));
  }

  /** The time of each wave's peak and trough, with the rhythm's value there. */
  peaks(): Peaks {
    return findPeaks(this.#curve, this.period, this.origin);
  }

  /** The whole curve's mean and amplitude, and its highest and lowest points. */
  cycle(): Cycle {
    return describeCycle(this.#curve, this.period, this.origin);
  }

  /**
   * The p-value of "the data are only noise", which allows for the search among shapes and periods.
   * It is approximate. From 0.05 up, the fit warns that there is no clear rhythm.
   */
  get pValue(): number {
    return this.#evidence.rhythm;
  }

  /**
   * Gives the standard errors of the parameters and the peak times, from the curvature of the
   * squared error at its minimum. They assume that all errors have the same variance. They are
   * rough for a weak wave, and for one that is held back by a bound on ω or by the rule that keeps
   * the fit stable.
   */
  standardErrors(): ByParameter<number> {
    return standardErrors(this.#record, this.#covariance, this.#channel);
  }

  /**
   * Gives confidence intervals for the parameters and the peak times, from their standard errors.
   * Those of a weak wave are widened to its profile likelihood.
   *
   * @param options - `level` is the intervals' probability, by default 0.95.
   */
  confidenceIntervals(options: { readonly level?: number } = {}): ByParameter<Interval> {
    checkOptions('confidenceIntervals', options, ['level']);
    const level = checkProbability('level', options.level ?? 0.95);
    const cached = this.#cachedIntervals.get(level);
    if (cached) return cached;
    const { M, A, alpha, beta, omega, period, coefficients } = this;
    const [record, covariance] = [this.#record, this.#covariance];
    const reach = covariance.reach(this.#channel, level);
    const plain = confidenceIntervals(
      { M, A, alpha, beta, omega, period, coefficients, ...this.peaks() },
      this.standardErrors(),
      {
        halves: standardErrors(record, covariance, this.#channel, reach),
        period,
        limits: record.solution.limits,
      },
    );
    const weak = weakWaves(record, covariance, this.R2);
    const intervals = weak.includes(true)
      ? widenIntervals(plain, record, covariance, { weak, evidence: this.#evidence, level })
      : plain;
    this.#cachedIntervals.set(level, intervals);
    return intervals;
  }

  /** The main results, which print as a table. */
  summary(): FMMSummary {
    return summarize(this);
  }

  /** The fit as JSON data, which {@link fromJSON} opens. */
  toJSON(): Saved<'undula/fmm'> {
    return save(
      'undula/fmm',
      { ...this.#record, channel: this.#channel },
      chooseVersion(this.#record),
    );
  }

  get #covariance(): Covariance {
    return (this.#cachedCovariance ??= new Covariance(this.#record));
  }

  get #evidence(): Evidence {
    return (this.#cachedEvidence ??= testRhythm(
      this.#record,
      this.#covariance,
      this.#channel,
      this.R2,
    ));
  }

  #circleAt(times: Series): Circle {
    return Circle.of(
      anglesOnClock(this.#record.clock, toSeries('times', times, { complete: true })),
    );
  }

  #modelAt(given: Series | undefined, table: Table | undefined, whole = true) {
    const { clock, terms } = this.#record;
    const times =
      given === undefined ? clock.timePoints : toSeries('times', given, { complete: true });
    const rhythm = curveValues(this.#curve, Circle.of(anglesOnClock(clock, times)));
    if (!terms || !whole) return { times, columns: [], estimate: rhythm };
    const covariates =
      (given ?? table)
        ? readNumericCovariates(table, this.covariateNames, times.length)
        : undefined;
    const columns = termColumns(terms, times, covariates);
    return { times, columns, estimate: addTerms(rhythm, columns, this.#curve.coefficients) };
  }
}
