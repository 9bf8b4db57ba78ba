/** Which day of each month is meant. */
export interface MonthDays {
  /**
   * The day of the month, or several days for data that come twice a month or so. A month that is
   * too short uses its last day.
   */
  readonly days: readonly number[];
  /** The days of the week on which that day may fall, counted from Monday as 0. Default: all. */
  readonly weekdays?: readonly number[];
  /**
   * Whether a day that falls on another weekday moves to a later day (1) or to an earlier one (−1).
   */
  readonly roll?: 1 | -1;
}

/** How numbers in a column spell dates, or that the times are durations. */
export type Spelling = 'compact' | 'isoWeek' | 'epiWeek' | 'week52' | 'week53' | 'duration';

/** A calendar as plain data: the first time, and the rule that gives each next one. */
export interface TimeAxis {
  /** The time of index 0: a number, or an ISO 8601 date. With a `timeZone` and an offset, the steps follow the instants. */
  readonly first: number | string;
  /** The distance between neighbours, in `unit`s. */
  readonly step: number;
  /** Plain numbers, fixed spans of time, calendar months, or the last days of calendar months. */
  readonly unit: 'number' | 'millisecond' | 'month' | 'monthEnd';
  /** For weekdays or opening hours: the times of each week that count, in milliseconds from Monday 00:00. */
  readonly open?: readonly number[];
  /** For weeks that restart each January: how many a year has. */
  readonly weeksAYear?: number;
  /**
   * For monthly steps, which day of each month is meant, if it is not simply the day of `first`.
   */
  readonly monthDays?: MonthDays;
  /** The zone whose clock the times are read on, such as `Europe/Berlin`. */
  readonly timeZone?: string;
  /** How the file spelt its times, if later rows could otherwise be read in another way. */
  readonly spelling?: Spelling;
  /** Whether a time between two steps belongs to the one that it is `within`, or to the `nearest`. By default it is an error. */
  readonly between?: 'within' | 'nearest';
}

export const followsInstants = ({ first, timeZone }: TimeAxis): boolean =>
  timeZone !== undefined && /[+-]\d\d:\d\d$/.test(String(first));
