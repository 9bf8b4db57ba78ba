import { Random } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkInteger, checkOptions } from '@undula/linalg-core/internal/checks';
import { MatrixSeries, MatrixView } from '@undula/linalg-core/internal/matrices';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import { CompiledModel } from '../filter/compiled-model.js';
import { type Moments, momentsAt } from '../filter/moments.js';
import { BackwardGain } from '../filter/smoother.js';
import { checkBytes } from '../model/check-memory.js';
import { atLag, readLag } from './at-lag.js';
import { MultivariateNormal } from './multivariate-normal.js';
import { varianceUnit } from './real-units.js';
import type { FitRecord } from './record.js';

/** The options of {@link DGLMFit.simulate}. */
export interface SimulateOptions {
  /** Makes the draws repeat exactly. */
  readonly seed?: number;
  /**
   * Below 0, the default, each draw is a whole path given all the data. Otherwise each time is
   * drawn on its own, given the data that this `lag` allows in `coef`.
   */
  readonly lag?: number;
}

/** Draws from the posterior. */
export interface Simulation {
  /** For each time, a matrix with one row for each draw and one column for each state. */
  readonly theta: MatrixSeries;
  /**
   * For each time, a matrix with one row for each draw and one column for each linear predictor.
   */
  readonly lambda: MatrixSeries;
  /**
   * The draws of each parameter of each outcome, with any offset applied. Each is a matrix with a
   * row for each draw and a column for each time.
   */
  readonly param: Readonly<Record<string, Readonly<Record<string, MatrixView>>>>;
  /** The seed that repeats these draws. */
  readonly seed: number;
}

export function simulate(
  record: FitRecord,
  smoothed: () => Moments,
  draws: number,
  options: SimulateOptions,
): Simulation {
  checkOptions('simulate', options, ['seed', 'lag']);
  const compiled = new CompiledModel(record.model);
  const { n, k } = compiled.system;
  const { length } = record.data;
  checkBytes(
    `${checkInteger('nsim', draws, 1)} draws`,
    draws * length * (n + 2 * k),
    'Ask for fewer.',
  );
  const lag = readLag('lag', options.lag ?? -1);
  const random = new Random(options.seed);
  const theta =
    lag < 0
      ? drawPaths(compiled, record, draws, random)
      : drawEachTime(atLag(record, smoothed, lag, range(length)).states(), n, draws, random);
  return Object.freeze({
    theta: new MatrixSeries(theta, length, draws, n),
    ...derive(compiled, record, theta, draws),
    seed: random.seed,
  });
}

/** Samples backward: θ_t given θ_{t+1} has mean m + B(θ_{t+1} − a) and covariance C − B R Bᵀ. */
function drawPaths(
  compiled: CompiledModel,
  { model, data, track, state }: FitRecord,
  draws: number,
  random: Random,
): Float64Array {
  const { n } = compiled;
  const last = data.length - 1;
  const theta = new Float64Array(data.length * draws * n);
  const unit = varianceUnit(model, state.memories[0]);
  const end = { mean: state.m, cov: state.C.map((value) => value * unit) };
  theta.set(drawEachTime(end, n, draws, random), last * draws * n);
  const gain = new BackwardGain(compiled, data, track);
  const noise = new MultivariateNormal(n);
  const cov = new Float64Array(n * n);
  for (let t = last - 1; t >= 0; t--) {
    gain.moveTo(t);
    gain.covariance(t, cov.fill(0));
    // What is left of a state that the next time determines is rounding error.
    for (let i = 0; i < n; i++)
      if (cov[i * (n + 1)] < 1e-12 * track.posterior.cov[t * n * n + i * (n + 1)])
        for (let j = 0; j < n; j++) cov[i * n + j] = cov[j * n + i] = 0;
    for (let i = 0; i < cov.length; i++) cov[i] *= unit;
    noise.setCovariance(cov);
    for (let offset = t * draws * n; offset < (t + 1) * draws * n; offset += n) {
      gain.mean(t, theta, offset + draws * n, theta, offset);
      noise.addDraw(random, theta, offset);
    }
  }
  return theta;
}

export function drawEachTime(
  moments: Moments,
  n: number,
  draws: number,
  random: Random,
): Float64Array {
  const theta = new Float64Array(moments.mean.length * draws);
  const noise = new MultivariateNormal(n);
  for (let t = 0; t < moments.mean.length / n; t++) {
    const { mean, cov } = momentsAt(moments, t, n);
    noise.setCovariance(cov);
    for (let offset = t * draws * n; offset < (t + 1) * draws * n; offset += n) {
      theta.set(mean, offset);
      noise.addDraw(random, theta, offset);
    }
  }
  return theta;
}

/** The predictors and the outcomes' parameters at each draw of the states. */
function derive(
  compiled: CompiledModel,
  { data }: FitRecord,
  theta: Float64Array,
  draws: number,
): Pick<Simulation, 'lambda' | 'param'> {
  const { n, k } = compiled.system;
  const { length } = data;
  const [all, f] = [range(k), new Float64Array(k)];
  const lambda = new Float64Array(length * draws * k);
  const columns = compiled.links.map(({ family, f: start }) =>
    Object.keys(family.parameters(start)).map((name) => ({
      name,
      values: new Float64Array(draws * length),
    })),
  );
  for (let t = 0; t < length; t++) {
    compiled.load(t, data);
    for (let draw = 0; draw < draws; draw++) {
      compiled.predictors.mean(all, theta, (t * draws + draw) * n, f);
      lambda.set(f, (t * draws + draw) * k);
      for (const [c, link] of compiled.links.entries()) {
        link.locateMean(theta, (t * draws + draw) * n);
        const parameters = link.family.parameters(link.f);
        for (const { name, values } of columns[c]) values[draw * length + t] = parameters[name];
      }
    }
  }
  const views = (c: number) =>
    Object.fromEntries(
      columns[c].map(({ name, values }) => [name, new MatrixView(values, draws, length)]),
    );
  return {
    lambda: new MatrixSeries(lambda, length, draws, k),
    param: deepFreeze(
      Object.fromEntries(compiled.links.map(({ outcome }, c) => [outcome.name, views(c)])),
    ),
  };
}
