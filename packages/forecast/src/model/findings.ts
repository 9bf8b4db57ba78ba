/** A day that comes back each year: a date, or the `week`th (−1 for the last) such weekday of a month, plus `after` days. */
export type SpecialDay =
  | { readonly month: number; readonly day: number }
  | {
      readonly month: number;
      readonly weekday: number;
      readonly week: number;
      readonly after: number;
    };

/** The times at which the value is always 0. */
export interface Closures {
  /** The cycle, and its closed phases on the local clock, with time 0 at phase 0. */
  readonly period: number;
  readonly phases: readonly number[];
  /** The names of the closed holidays. */
  readonly holidays: readonly string[];
  /** The time from which the phases are closed, if they have not always been. */
  readonly since?: number;
}

export const ALWAYS_OPEN: Closures = { period: 1, phases: [], holidays: [] };

/** A time that stands apart in each cycle: a day of the month, with −1 for the last; or a time, and each period after it. */
export type Peak =
  { readonly dayOfMonth: number } | { readonly first: number; readonly period: number };

/** The last values may be a new level or may pass. The fit takes one view, and this is the other. */
export interface Doubt {
  /** The first of those values. */
  readonly time: number;
  /** The probability of the other view. */
  readonly weight: number;
  /** What the other view does to the forecast: it is multiplied by `ratio`, and `offset` is added. */
  readonly ratio: number;
  readonly offset: number;
}

/** A value that stands apart, and what the others suggest in its place. */
export interface Outlier {
  readonly time: number;
  readonly expected: number;
}

/** From `time` on the level is higher by `size`, on the scale of a power. */
export interface Shift {
  readonly time: number;
  readonly size: number;
  readonly power: number;
  /** Whether the earlier counts are thinned at random, which leaves them the noise that smaller counts have. */
  readonly thinned?: boolean;
}

/** What was decided about a series before its candidates were weighed, as plain data. */
export interface Findings {
  /** Whether forecasts are whole numbers. */
  readonly counts: boolean;
  /** Whether the candidates are negative binomial, and not normal. */
  readonly small: boolean;
  /** Values that come in lumps are counted in lots of this size. Otherwise it is null. */
  readonly lot: number | null;
  /** Whether the step is as long as a month, with one short season at most. */
  readonly coarse: boolean;
  /** Whether the values grow or shrink so steadily in proportion that the log scale is tried. */
  readonly geometric: boolean;
  readonly periods: readonly number[];
  /** The times from the first value that is used to just after the last. */
  readonly from: number;
  readonly to: number;
  /** What is added to the values to make them positive. */
  readonly shift: number;
  /** How far ahead the candidates are tried on the series itself. */
  readonly horizon: number;
  /** The least and the most that a value can be. */
  readonly lower: number;
  readonly upper: number;
  readonly closures: Closures;
  /** The times whose values are left out: zeros while the series was paused, and stray negative values. */
  readonly omitted: readonly number[];
  /** What began at `from`, if the values before it were left out for that. */
  readonly change: 'stop' | 'growth' | null;
  readonly doubt: Doubt | null;
  readonly peaks: readonly Peak[];
  /** In a fit of format version 1, the growth of the intervals depends on the regressors to come. */
  readonly widensWithRegressors?: true;
  readonly specialDays: readonly SpecialDay[];
  readonly outliers: readonly Outlier[];
  readonly shifts: readonly Shift[];
}
