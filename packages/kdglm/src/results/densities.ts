import { type MatrixView, type Series, UndulaError } from '@undula/linalg-core';
import {
  checkBoolean,
  checkOptions,
  extent,
  fromColumns,
  mirrorLower,
  toSeries,
} from '@undula/linalg-core/internal';
import { range } from '../blocks/builder.js';
import { Filter } from '../filter/filter.js';
import { LinearUpdate } from '../filter/linear-update.js';
import { Machine } from '../filter/machine.js';
import { type Moments, momentsAt } from '../filter/track.js';
import { readColumns } from '../inputs/read-columns.js';
import { MultivariateNormal } from './multivariate-normal.js';
import { Predictions } from './predictions.js';
import type { FitRecord } from './record.js';

/** Where a density is evaluated: one row a time, and one column a state. */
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
    const machine = new Machine(model);
    let total = 0;
    for (let t = 0; t < data.length; t++) {
      machine.load(t, data);
      for (const channel of machine.channels.filter(({ used }) => used)) {
        if (this.linPred) {
          channel.f.set(channel.chosen.map((j) => this.at(t)[j]));
          channel.addShift();
        } else channel.locateMean(this.at(t));
        total += channel.family.logLikelihood(channel.f, channel.at);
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
    const filter = new Filter(new Machine(model));
    const { n, transition } = filter.machine;
    const normal = new MultivariateNormal(this.width);
    const slack = 1e-6 * Math.max(...extent(this.path).map(Math.abs));
    const known = { mean: new Float64Array(n), cov: new Float64Array(n * n) };
    const W = new Float64Array(n * n);
    let total = 0;
    for (let t = 0; t < data.length; t++) {
      const deviation = known.mean.map((value, i) => value - filter.state.m[i]);
      filter.step(data);
      filter.writeW(W);
      transition.apply(deviation, known.mean);
      transition.covariance(known.cov, known.cov);
      for (let i = 0; i < n; i++) known.mean[i] += filter.a[i];
      for (let i = 0; i < n * n; i++) known.cov[i] += t === 0 ? filter.R[i] : W[i];
      total += this.linPred
        ? this.learnPredictors(filter.machine, known, t, normal, slack)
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
    { predictors, n }: Machine,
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
    const { model, data } = this.record;
    return this.linPred
      ? new Predictions(model, data, range(data.length), moments).predictors()
      : moments;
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
