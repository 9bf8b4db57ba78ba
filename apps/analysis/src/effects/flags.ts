import type { AutoFlags } from '../models/forecast/flags.js';

export interface EffectFlags extends AutoFlags {
  /** Times as the table spells them; or without a column of times, rows counted from 0. */
  readonly from: string;
  readonly to?: string;
  /** The series that the change was made to, where the table has several. */
  readonly series?: string;
  /** Columns or series by name, or true for all the others. */
  readonly controls?: readonly string[] | true;
}
