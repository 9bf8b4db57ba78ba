import type { TimeAxis } from '@undula/calendar';
import type { OnProgress, Saved, Table } from '@undula/linalg-core';

/**
 * The holidays. Give a country such as `US` or `DE-BY`, a list of dates that share one effect, or
 * an object of such lists with an effect for each name.
 */
export type Holidays =
  string | readonly (string | Date)[] | Readonly<Record<string, readonly (string | Date)[]>>;

/** The options of {@link autoModel}. All may be left out. */
export interface AutoOptions {
  /**
   * The time between values: `hour`, `day`, `weekday`, `week`, `month`, `quarter`, `year`, or a
   * span such as `15min`. It decides which seasons are tried.
   */
  readonly step?: string | number;
  /** The time of the first value, such as `2023-01-01`. Holidays need it, and warnings use it. */
  readonly start?: string | number | Date;
  /** The zone of `start`, such as `Europe/Berlin`. The seasons then follow its clock. */
  readonly timeZone?: string;
  /** The times as `alignByTime` found them, in place of `step`, `start` and `timeZone`. */
  readonly axis?: TimeAxis;
  /** The seasons' lengths in steps, or `[]` for none. Default: those of the step, or else one that the data show. */
  readonly periods?: number | ArrayLike<number>;
  /** Whether the values are counts. Default: they are if all are whole and none is negative. */
  readonly counts?: boolean;
  /** The least that a value can be. Default: 0 if none is negative. `-Infinity` allows any. */
  readonly lower?: number;
  /** The most that a value can be. Default: 1 or 100 for a share, or a capacity that the values pile up at. `Infinity` allows any. */
  readonly upper?: number;
  /** Columns that help to explain the values, with a row for each. Further rows are the future. */
  readonly covariates?: Table;
  /** Days that are unlike the others. */
  readonly holidays?: Holidays;
  /** The dates of other things that happen, by name, such as `{ fair: ['2024-05-04'] }`. Each has an effect of its own. */
  readonly events?: Readonly<Record<string, readonly (string | Date)[]>>;
  /** Whether to look for outliers and level shifts, and keep them from moving the forecast. Default true. */
  readonly clean?: boolean;
  /** What the series is called in results. Default `y`. */
  readonly name?: string;
}

/** The options of {@link autoModels}. */
export interface AutoModelsOptions extends Omit<AutoOptions, 'covariates' | 'start'> {
  /** One start for all series, or an array of one for each. */
  readonly start?: AutoOptions['start'] | readonly AutoOptions['start'][];
  /** One table for all series, or a function that gives the table of the series with an index. */
  readonly covariates?: Table | ((index: number) => Table | undefined);
  /** What {@link learnPrior} gave. The series then learn from it, and not from each other. */
  readonly prior?: Saved<'undula/prior'>;
  /** A function that is told how many series have been fitted. */
  readonly onProgress?: OnProgress;
}

export const AUTO_OPTIONS = [
  'step',
  'start',
  'timeZone',
  'axis',
  'periods',
  'counts',
  'lower',
  'upper',
  'covariates',
  'holidays',
  'events',
  'clean',
  'name',
] as const;
