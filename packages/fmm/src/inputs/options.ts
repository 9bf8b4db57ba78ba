import { type OnProgress, type Series, type Table, UndulaError } from '@undula/linalg-core';
import {
  checkInteger,
  checkNumber,
  invalidArgument,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import type { ScanSettings } from '../scan/shared-grid.js';
import type { StopFunction } from '../stop-functions.js';
import type { WaveBounds } from './bounds.js';
import { CLOCK_OPTIONS, type ClockOptions } from './clock.js';

/** Where the search for waves looks. The defaults suit most signals. */
export interface SearchOptions extends ClockOptions {
  /** How many evenly spaced locations α the first scan tries. Default 48. */
  readonly lengthAlphaGrid?: number;
  /** How many widths ω the first scan tries, evenly spaced on a log scale. Default 24. */
  readonly lengthOmegaGrid?: number;
  /**
   * Your own widths for the scan to try. The final widths are refined, so they need not be among
   * these.
   */
  readonly omegaGrid?: Series;
  /** The narrowest wave allowed. Default 0.0001. At 1, the wave is a plain cosine. */
  readonly omegaMin?: number;
  /** The widest wave allowed. Default 0.9999. */
  readonly omegaMax?: number;
  /** How many times the scan runs, each time on a finer grid around its best points. Default 1. */
  readonly numReps?: number;
  /** A function that is told how far the search has come. */
  readonly onProgress?: OnProgress;
}

/** A period that is known, a range to estimate it in, or the whole record. */
export type Period = number | readonly number[] | 'record';

/** The options that {@link fitFMM} and {@link fitMultichannelFMM} share. `P` is what `period` holds. */
export interface WaveOptions<P extends Period = number> extends Omit<SearchOptions, 'period'> {
  /**
   * The length of a cycle in your own unit, such as 24; or `[20, 28]` to estimate it in that range;
   * or `'record'` if the times are one cycle. Without `timePoints`, times are 0, 1, 2…
   */
  readonly period?: P;
  /**
   * A trend to fit beside the waves. Give `true` for a straight line, or the degree of a
   * polynomial, up to 3.
   */
  readonly trend?: boolean | number;
  /**
   * Columns of numbers that help to explain the signal, with a row for each observation. Each gets
   * a linear effect.
   */
  readonly covariates?: Table;
  /**
   * Limits on the parameters. One object holds for every wave. An array gives each wave its own,
   * and the waves then keep that order.
   */
  readonly bounds?: WaveBounds | readonly WaveBounds[];
  /** The number of waves, or `auto` to choose it by BIC. Default 1. */
  readonly nback?: number | 'auto';
  /** The most waves that `auto` tries. Default 10, and never more parameters than half of the observations. */
  readonly maxWaves?: number;
  /**
   * The most rounds of backfitting, in which each wave in turn is dropped and found again. Default:
   * the number of waves.
   */
  readonly maxiter?: number;
  /** A label for each wave. Waves with one label share β. Labels do not fix the waves' order. */
  readonly betaRestrictions?: ArrayLike<number | string>;
  /** A label for each wave. Waves with one label share ω. */
  readonly omegaRestrictions?: ArrayLike<number | string>;
  /** A label for each wave. Waves with one label share both β and ω, and so their shape. */
  readonly betaOmegaRestrictions?: ArrayLike<number | string>;
}

/** The options of {@link fitFMM}. */
export interface FitOptions<P extends Period = number> extends WaveOptions<P> {
  /**
   * A rule that ends backfitting early: {@link alwaysFalse} (the default), one that {@link r2Stop}
   * makes, or your own.
   */
  readonly stopFunction?: StopFunction;
  /** With `correlated`, intervals allow for errors that are alike at nearby times. The estimates stay the same. Default `independent`. */
  readonly errors?: 'independent' | 'correlated';
}

/** The options of {@link fitMultichannelFMM}. */
export interface MultichannelOptions<P extends Period = number> extends WaveOptions<P> {
  /**
   * The weight of each channel's squared residuals, as a list in order or an object by name.
   * Default: the inverse of the channel's residual variance.
   */
  readonly weights?: ArrayLike<number> | Readonly<Record<string, number>>;
}

export const SEARCH_OPTIONS = [
  ...CLOCK_OPTIONS,
  'lengthAlphaGrid',
  'lengthOmegaGrid',
  'omegaGrid',
  'omegaMin',
  'omegaMax',
  'numReps',
  'onProgress',
] as const;

export const RESTRICTIONS = [
  'betaRestrictions',
  'omegaRestrictions',
  'betaOmegaRestrictions',
] as const;

export const WAVE_OPTIONS = [
  'nback',
  'maxWaves',
  'maxiter',
  'trend',
  'covariates',
  'bounds',
  ...RESTRICTIONS,
] as const;

export const MOST_WAVES = 100;
const MOST_CELLS = 100_000;

export function readScanSettings(options: Omit<SearchOptions, 'period'>): ScanSettings {
  const omegaMin = checkNumber('omegaMin', options.omegaMin ?? 0.0001, { above: 0, max: 1 });
  const omegaMax = checkNumber('omegaMax', options.omegaMax ?? Math.max(0.9999, omegaMin), {
    above: 0,
    max: 1,
  });
  if (omegaMin > omegaMax)
    throw invalidArgument('omegaMin', `at most omegaMax (${omegaMax})`, omegaMin);
  const omegaGrid =
    options.omegaGrid == null
      ? undefined
      : toSeries('omegaGrid', options.omegaGrid, {
          min: omegaMin,
          max: omegaMax,
          complete: true,
        }).sort();
  if (omegaGrid?.length === 0) throw invalidArgument('omegaGrid', 'one value or more', omegaGrid);
  const lengthAlphaGrid = checkInteger('lengthAlphaGrid', options.lengthAlphaGrid ?? 48, 1);
  const lengthOmegaGrid = checkInteger('lengthOmegaGrid', options.lengthOmegaGrid ?? 24, 1);
  const cells = lengthAlphaGrid * (omegaGrid?.length ?? lengthOmegaGrid);
  if (cells > MOST_CELLS) {
    throw new UndulaError(
      'LIMIT_EXCEEDED',
      `The grid would have ${cells} cells, and the limit is ${MOST_CELLS}. `,
      {
        remedy: {
          option: 'lengthAlphaGrid',
          when: 'For fewer',
          otherwise: { option: 'lengthOmegaGrid' },
        },
      },
    );
  }
  const numReps = checkInteger('numReps', options.numReps ?? 1, 1, 100);
  return { omegaMin, omegaMax, omegaGrid, lengthAlphaGrid, lengthOmegaGrid, numReps };
}
