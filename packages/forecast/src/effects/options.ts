import type { Series, Table } from '@undula/linalg-core';
import type { AutoOptions } from '../inputs/options.js';

/** The options of {@link estimateEffect}. Only `from` is needed. */
export interface EffectOptions extends Omit<AutoOptions, 'covariates' | 'clean'> {
  /** The first time that the change could affect: an index from 0, or a date such as `2024-03-01`. */
  readonly from: number | string | Date;
  /** The last time that counts, in the same way. Default: that of the last value. */
  readonly to?: number | string | Date;
  /** Series that the change did not touch, by name, at the same times. They may have gaps. The model chooses among them. */
  readonly controls?: Readonly<Record<string, Series>>;
  /** Columns that explain the values, with a row for each. All are used, so the change must not have moved them. */
  readonly covariates?: Table;
  /** The probability of the intervals. Default 0.95. */
  readonly predCred?: number;
  /** The number of simulated paths. Default 4,000. */
  readonly nsim?: number;
  /** Makes the result repeat exactly. */
  readonly seed?: number;
}
