import type { Holidays } from '@undula/forecast';
import type { CommonFlags } from '../../options/flags.js';

export interface AutoFlags extends CommonFlags {
  readonly y?: string;
  readonly covariates?: readonly string[] | false;
  /** The flag as typed, and what it stands for. */
  readonly holidays?: string;
  readonly holidayDates?: Holidays;
  readonly periods?: readonly number[];
  readonly clean?: boolean;
  readonly lower?: number;
  readonly upper?: number;
  readonly quantiles?: readonly number[];
  readonly backtest?: readonly number[];
  readonly backtestStart?: number;
  readonly fitted?: boolean;
}
