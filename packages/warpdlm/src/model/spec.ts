import type { ClockChange } from '@undula/linalg-core';
import type { FirstState } from '../kernels/kernel.js';
import type { TransformationName } from '../transformations/transformation.js';
import type { WarpSpec } from '../transformations/warp.js';

/** A covariate enters centred and scaled, so that the prior of its effect has no unit. */
export interface Covariate {
  readonly name: string;
  readonly centre: number;
  readonly scale: number;
  /** Its values at the observed times, and at any future times that were given. */
  readonly values: Float64Array;
}

export interface Exposure {
  /** Its values at the observed times, and at any future times that were given. */
  readonly values: Float64Array;
  /** The exposure to which the latent scale refers. */
  readonly usual: number;
  /** The share of V that is the noise of counting, and so averages out as the exposure grows. */
  readonly counting: number;
}

/** The scaled inverse chi-squared prior of one series' variance. */
export interface InverseChiSquared {
  readonly df: number;
  readonly variance: number;
}

/** The checked model of one series with its data, as plain data. */
export interface ModelSpec extends FirstState {
  readonly name: string;
  readonly y: Float64Array;
  /** The counts before a launch, which `y` holds as missing. */
  readonly beforeLaunch?: Float64Array;
  readonly type: 'level' | 'trend';
  readonly warp: WarpSpec;
  /** The prior of V and of each W. Where it is null, the standard deviation is uniform up to `largestSd`. */
  readonly priors: readonly (InverseChiSquared | null)[];
  readonly largestSd: number;
  /** From the shortest period to the longest. */
  readonly seasons: readonly { readonly period: number; readonly order: number }[];
  readonly covariates: readonly Covariate[];
  readonly exposure: Exposure | null;
  /** The jumps of the clock that the seasons follow, if there are any. */
  readonly clockChanges?: readonly ClockChange[];
  /** What the user chose of the things that otherwise follow the data, for a fit of fewer counts. */
  readonly asked: {
    readonly transformation: TransformationName;
    readonly leadingZeros?: 'auto' | 'keep';
    readonly a0?: number;
    readonly R0?: number;
  };
}

/** How to run the chains. */
export interface RunSpec {
  readonly nsave: number;
  readonly nburn: number;
  readonly nskip: number;
  readonly chains: number;
  /** Null where it waits for the future's covariates or exposure, and then goes as far as they do. */
  readonly nAhead: number | null;
  readonly postPred: boolean;
  readonly seed: number;
}

/** The time of a series' launch, or 0 if it had none. */
export const launchTime = ({ beforeLaunch }: ModelSpec): number => beforeLaunch?.length ?? 0;

/** A copy of the counts as they were given, with those before a launch. */
export function givenCounts({ y, beforeLaunch }: ModelSpec): Float64Array {
  const counts = y.slice();
  counts.set(beforeLaunch ?? []);
  return counts;
}

/** V, and then each W. */
export function varianceNames({ type }: Pick<ModelSpec, 'type'>): string[] {
  return type === 'level' ? ['V', 'W.level'] : ['V', 'W.level', 'W.slope'];
}

/** For how many times after the last count all covariates and exposures are known. */
export function knownAhead(specs: readonly ModelSpec[]): number {
  return Math.min(
    ...specs.flatMap(({ y, covariates, exposure }) =>
      [...covariates, ...(exposure ? [exposure] : [])].map(
        ({ values }) => values.length - y.length,
      ),
    ),
  );
}
