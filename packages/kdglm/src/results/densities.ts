import { type MatrixView, type Series, UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkBoolean, checkOptions, toSeries } from '@undula/linalg-core/internal/checks';
import { mirrorLower } from '@undula/linalg-core/internal/kernels';
import { fromColumns } from '@undula/linalg-core/internal/matrices';
import { extent } from '@undula/linalg-core/internal/statistics';
import { LinearUpdate } from '../families/linear-update.js';
import { CompiledModel } from '../filter/compiled-model.js';
import { Filter } from '../filter/filter.js';
import { type Moments, momentsAt } from '../filter/moments.js';
import { readColumns } from '../inputs/read-columns.js';
import { MultivariateNormal } from './multivariate-normal.js';
import { predictorMoments } from './predictor-moments.js';
import { learnsUnit } from './real-units.js';
import type { FitRecord } from './record.js';

/** Where a density is evaluated: one row for each time, and one column for each state. */
export type Path = MatrixView | ArrayLike<Series> | Series;

/** The options of the three densities and of {@link DGLMFit.normConst}. */
export interface DensityOptions {
  /** The path holds the linear predictors, and not the states. Default false. */
  readonly linPred?: boolean;
}

/** The prior, the likelihood and the posterior of one path of the states or of the predictors. */
export class Densities {
  private readonly linPred: boolean;
  private readonly width: number;
  private readonly path: Float64Array;

  /** The default path is the smoothed means. */
  constructor(
    private readonly record: FitRecord,
    smoothed: () => Moments,
    path: Path | undefined,
    options: DensityOptions,
  ) {
    checkOptions('A density', options, ['linPred']);
    if (learnsUnit(record.model))
      throw new UndulaError(
        'INVALID_MODEL',
        `A ${record.model.outcomes[0].family.name} fit has no normConst, logPrior, logLikelihood or logPosterior, since a path leaves out its variance. For the log marginal likelihood, sum coef({ lag: 1 }).metrics.logLike.`,
      );
    const { size, predictors } = record.model.block;
    this.linPred = checkBoolean('linPred', options.linPred ?? false);
    this.width = this.linPred ? predictors.length : size;
    this.path =
      path == null
        ? this.inOwnTerms(smoothed()).mean
        : readPath(path, record.data.length, this.width);
  }

  /** log p(y | path). */
  logLikelihood(): number {
    const { model, data } = this.record;
    const compiled = new CompiledModel(model);
    let total = 0;
    for (let t = 0; t < data.length; t++) {
      compiled.load(t, data);
      for (const link of compiled.links.filter(({ used }) => used)) {
        link.readValues();
        if (this.linPred) {
          link.f.set(link.chosen.map((j) => this.at(t)[j]));
          link.addShift();
        } else link.locateMean(this.at(t));
        total += link.family.logLikelihood(link.f, link.observation);
      }
    }
    return total;
  }

  /**
   * log p(path | y) − log p(path). The backward conditionals telescope to Σ log N(m, C)/N(a, R).
   * Each of those pairs shares one support, so the ratio is right even where W is singular.
   */
  logRatio(): number {
    const { track, data } = this.record;
    const normal = new MultivariateNormal(this.width);
    const [prior, posterior] = [track.prior, track.posterior].map((moments) =>
      this.inOwnTerms(moments),
    );
    const logDensity = (moments: Moments, t: number) => {
      const { mean, cov } = momentsAt(moments, t, this.width);
      return normal.setCovariance(cov).logDensity(this.at(t), mean);
    };
    return range(data.length).reduce(
      (total, t) => total + logDensity(posterior, t) - logDensity(prior, t),
      0,
    );
  }

  /** log p(path), under the filter's own linearized G and its W. */
  logPrior(): number {
    const { model, data } = this.record;
    const filter = new Filter(new CompiledModel(model));
    const { n, transition, evolution } = filter.compiled;
    const normal = new MultivariateNormal(this.width);
    const slack = 1e-6 * Math.max(...extent(this.path).map(Math.abs));
    const known = { mean: new Float64Array(n), cov: new Float64Array(n * n) };

    let total = 0;
    for (let t = 0; t < data.length; t++) {
      const deviation = known.mean.map((value, i) => value - filter.state.m[i]);
      const prior = filter.predict(data);
      const drawn = t === 0 ? prior.cov : evolution.W;
      const W = filter.observe().alarm ? filter.afterAlarm(drawn) : drawn;
      transition.apply(deviation, known.mean);
      transition.covariance(known.cov, known.cov);
      for (let i = 0; i < n; i++) known.mean[i] += prior.mean[i];
      for (let i = 0; i < n * n; i++) known.cov[i] += W[i];
      total += this.linPred
        ? this.learnPredictors(filter.compiled, known, t, normal, slack)
        : this.learnStates(known, t, normal, slack);
    }
    return total;
  }

  /** Scores time t of the path under `known`, and then makes `known` certain of it. */
  private learnStates(
    known: Moments,
    t: number,
    normal: MultivariateNormal,
    slack: number,
  ): number {
    const logDensity = normal.setCovariance(known.cov).logDensity(this.at(t), known.mean, slack);
    known.mean.set(this.at(t));
    known.cov.fill(0);
    return logDensity;
  }

  private learnPredictors(
    { predictors, n }: CompiledModel,
    { mean, cov }: Moments,
    t: number,
    normal: MultivariateNormal,
    slack: number,
  ): number {
    const update = new LinearUpdate(this.width, n);
    predictors.mean(range(this.width), mean, 0, update.f);
    predictors.covariance(range(this.width), cov, 0, update.cross, update.Q);
    update.fAfter.set(this.at(t));
    update.apply(mean, cov);
    mirrorLower(cov, n);
    return normal.setCovariance(update.Q).logDensity(this.at(t), update.f, slack);
  }

  private at(t: number): Float64Array {
    return this.path.subarray(t * this.width, (t + 1) * this.width);
  }

  private inOwnTerms(moments: Moments): Moments {
    const { record } = this;
    return this.linPred ? predictorMoments(record, range(record.data.length), moments) : moments;
  }
}

function readPath(path: Path, length: number, width: number): Float64Array {
  const columns = readColumns('theta', path).columns.map((column) =>
    toSeries('theta', column, { complete: true }),
  );
  if (columns.length === width && columns[0].length === length)
    return Float64Array.from(fromColumns(columns, length).to1DArray());
  throw new UndulaError(
    'INVALID_ARGUMENT',
    `theta must have ${length} rows and ${width} columns, but it has ${columns[0].length} and ${columns.length}.`,
  );
}
