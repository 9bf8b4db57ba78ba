import type { Table } from '@undula/linalg-core';
import type { CountOptions } from '../counts/read-counts.js';
import { SEARCH_OPTIONS, type SearchOptions } from '../inputs/options.js';

/** The options of {@link screenRhythms}. */
export interface ScreenOptions extends SearchOptions, CountOptions {
  /**
   * Which test to use. `ranks`, the default, holds for noise of any distribution, as long as every
   * order of the values is equally likely. `normal` finds more spikes that last one sample, but
   * holds only for normal noise, so it takes an outlier for a rhythm. `moderated` tests a cosine,
   * with variances shared between the series. It is the default for counts, unless the period is a
   * range or `nPeriods` is given.
   */
  readonly test?: 'ranks' | 'normal' | 'moderated';
  /**
   * A trend to fit beside the wave. Give `true` for a straight line, or the degree of a polynomial.
   */
  readonly trend?: boolean | number;
  /**
   * Columns to fit beside the wave, with a value for each time. A column of text, such as a batch,
   * gets an effect for each label.
   */
  readonly covariates?: Table;
  /**
   * The size of each simulation. For `ranks` it is at least 500, and by default up to 20,000. For
   * `normal`, no p-value is below 1/(nsim + 1), and the default is 4,999, or half as many as the
   * series if that is more.
   */
  readonly nsim?: number;
  /** Makes the p-values repeat exactly. */
  readonly seed?: number;
}

/** The options of {@link screenRhythms}, where the period may be unknown. */
export interface PeriodScreenOptions extends Omit<ScreenOptions, 'period'> {
  /** The length of a cycle, or the shortest and the longest that it may have, such as `[20, 28]`. */
  readonly period?: number | readonly number[];
}

export const SCREEN_OPTIONS = [
  ...SEARCH_OPTIONS,
  'test',
  'trend',
  'covariates',
  'counts',
  'sampleNames',
  'nsim',
  'seed',
] as const;
