import {
  type ClockChange,
  type OnProgress,
  type Remedy,
  type Series,
  type Table,
  UndulaError,
} from '@undula/linalg-core';
import { checkBoolean, checkInteger } from '@undula/linalg-core/internal/checks';
import { resolveSeed } from '@undula/linalg-core/internal/random';
import { knownAhead, type ModelSpec, type RunSpec } from '../model/spec.js';
import type { TransformationName } from '../transformations/transformation.js';

/** A seasonal pattern that is the same in every cycle. */
export interface Season {
  /** The length of a cycle, in steps. */
  readonly period: number;
  /** The number of harmonics. Default 1. */
  readonly order?: number;
}

/** A scaled inverse chi-squared prior: as if `df` earlier observations had shown this variance. */
export interface VariancePrior<Variance = number> {
  /** The degrees of freedom. */
  readonly df: number;
  /** The variance, on the latent scale. */
  readonly variance: Variance;
}

/** Proper priors, for any of the variances. */
export interface VariancePriors<Variance = number> {
  /** The prior of the noise's variance. */
  readonly V?: VariancePrior<Variance>;
  /** The prior of the variance of the level's steps. */
  readonly W?: VariancePrior<Variance>;
  /** The prior of the variance of the slope's steps, in a model of type `trend`. */
  readonly slope?: VariancePrior<Variance>;
}

/** The options of {@link warpDLM}. */
export interface WarpOptions<Seasons extends Season | readonly Season[] = Season> {
  /** The latent process: a wandering `level` (the default), or a `trend` whose slope wanders too. */
  readonly type?: 'level' | 'trend';
  /** How counts map to the latent scale. Default `np`, or `sqrt` with an exposure. */
  readonly transformation?: TransformationName;
  /** A known upper bound of the counts. Default `Infinity`. */
  readonly yMax?: number;
  /**
   * With `auto`, the default, a spline transformation takes a long first run of zeros that the later
   * counts cannot explain as the time before a launch, and is fitted from then on. `keep` fits them too.
   */
  readonly leadingZeros?: 'auto' | 'keep';
  /** A seasonal pattern, or a list of them, such as the day and the week of hourly counts. */
  readonly season?: Seasons;
  /** Where the local clock jumps, as `alignByTime` gives it. The seasons follow that clock. */
  readonly clockChanges?: readonly ClockChange[];
  /** Numeric or boolean columns with a row for each count. Each has a fixed effect. */
  readonly covariates?: Table;
  /** The covariates' values after the last count, for forecasts. */
  readonly futureCovariates?: Table;
  /**
   * What each count was counted over, such as a population or the hours open. The mean count is in
   * proportion to it.
   */
  readonly exposure?: Series;
  /** The exposure after the last count, for forecasts. */
  readonly futureExposure?: Series;
  /** Proper priors of the variances. Default: each standard deviation is uniform. */
  readonly prior?: VariancePriors;
  /** The prior mean of the first level. Default: the mean of the transformed counts. */
  readonly a0?: number;
  /** The prior variance of each first state. Default: 10 × the variance of the transformed counts, at least 10. */
  readonly R0?: number;
  /** The draws to keep from each chain. Default 5,000. */
  readonly nsave?: number;
  /** The iterations to discard first. Default 5,000. */
  readonly nburn?: number;
  /** The iterations to skip between kept draws. Default 1. */
  readonly nskip?: number;
  /** The number of independent chains. Default 1. */
  readonly chains?: number;
  /**
   * How many steps ahead the simulated paths in `fcPost` go. The default is 1, or with covariates
   * or an exposure, as far as their future is known.
   */
  readonly nAhead?: number;
  /**
   * Whether to keep `postPred`, the simulated copies of the counts. It holds a number for each draw
   * and time, and at most 50 million. Default true.
   */
  readonly postPred?: boolean;
  /** Makes the fit repeat exactly. */
  readonly seed?: number;
  /** A function that is told how many iterations have been run. */
  readonly onProgress?: OnProgress;
}

/**
 * The options with one season or several. `WarpOptions` alone has one, so that programs which read
 * its `season.period` compile.
 */
export type AnyWarpOptions = WarpOptions<Season | readonly Season[]>;

export const OPTIONS = [
  'type',
  'transformation',
  'yMax',
  'leadingZeros',
  'season',
  'clockChanges',
  'covariates',
  'futureCovariates',
  'exposure',
  'futureExposure',
  'prior',
  'a0',
  'R0',
  'nsave',
  'nburn',
  'nskip',
  'chains',
  'nAhead',
  'postPred',
  'seed',
  'onProgress',
] as const;

/** The most numbers in one matrix of draws: 400 MB. */
export const MOST_NUMBERS = 50_000_000;

export function checkDrawCount(
  name: string,
  draws: number,
  columns: number,
  remedy?: Remedy,
): void {
  if (draws * columns <= MOST_NUMBERS) return;
  throw new UndulaError(
    'LIMIT_EXCEEDED',
    `${name} would hold ${draws} draws × ${columns} numbers, and the limit is ${MOST_NUMBERS}. `,
    { remedy: remedy && { ...remedy, when: 'For fewer' } },
  );
}

export function readRun(
  options: Pick<WarpOptions, keyof RunSpec>,
  specs: readonly ModelSpec[],
): RunSpec {
  const [k, known] = [specs.length, knownAhead(specs)];
  const nAhead = options.nAhead ?? (known === Infinity ? 1 : known || null);
  const run = {
    nsave: checkInteger('nsave', options.nsave ?? 5000, 1),
    nburn: checkInteger('nburn', options.nburn ?? 5000, 0),
    nskip: checkInteger('nskip', options.nskip ?? 1, 0),
    chains: checkInteger('chains', options.chains ?? 1, 1, 1000),
    nAhead: nAhead === null ? null : checkInteger('nAhead', nAhead, 0),
    postPred: checkBoolean('postPred', options.postPred ?? true),
    seed: resolveSeed(options.seed),
  };
  const draws = run.nsave * run.chains;
  checkDrawCount('The posterior', draws, 10 * k * k, { option: 'nsave' });
  checkDrawCount('fcPost', draws, k * (run.nAhead ?? 0), {
    option: 'nAhead',
    otherwise: { option: 'nsave' },
  });
  if (run.postPred)
    checkDrawCount('postPred', draws, k * specs[0].y.length, {
      option: 'postPred',
      value: false,
      otherwise: { option: 'nsave' },
    });
  return run;
}
