import type { AutoOptions, Holidays, SavedPrior } from '@undula/forecast';
import type { CommonFlags } from '../../options/flags.js';

export interface AutoFlags extends CommonFlags {
  readonly y?: string;
  readonly covariates?: readonly string[] | false;
  /** The flag as typed, and what it stands for. */
  readonly holidays?: string;
  readonly holidayDates?: Holidays;
  /** The file of events, and its dates by name. */
  readonly events?: string;
  readonly eventDates?: AutoOptions['events'];
  /** The files of the scenarios, and the covariates that they give. */
  readonly whatIf?: readonly string[];
  readonly planned?: readonly string[];
  /** The file of a prior, and its content. */
  readonly prior?: string;
  readonly givenPrior?: SavedPrior;
  readonly periods?: readonly number[];
  readonly clean?: boolean;
  readonly lower?: number;
  readonly upper?: number;
  readonly quantiles?: readonly number[];
  readonly backtest?: readonly number[];
  readonly backtestStart?: number;
  readonly fitted?: boolean;
  /** Whether to forecast totals too, and the labels that each of their levels keeps. */
  readonly totals?: boolean;
  readonly levels?: readonly (readonly string[])[];
}
