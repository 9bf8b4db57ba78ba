import type { Feast } from '@undula/calendar/internal';
import type { Borrowed } from '../filter/amount-filter.js';
import type { Shared } from '../inputs/shared.js';

/** A day that comes back: a date; or `after` days from the `week`th (−1 for the last) such weekday of a month, from a feast, or from a holiday. */
export type SpecialDay =
  | { readonly month: number; readonly day: number }
  | {
      readonly month: number;
      readonly weekday: number;
      readonly week: number;
      readonly after: number;
    }
  | { readonly feast: Feast; readonly after: number }
  /** Null stands for any holiday. */
  | { readonly holiday: string | null; readonly after: number }
  /** The one working day between a holiday and a weekend. */
  | { readonly bridge: true };

/** A regressor beyond the covariates and the days themselves. */
export type Term =
  /** The covariate acts by its logarithm, or changes its slope at a knot. */
  | { readonly kind: 'log'; readonly covariate: string }
  | { readonly kind: 'knot'; readonly covariate: string; readonly knot: number }
  /** A flag, or with null any holiday, makes its day like another of the week. `profile` is the change at each step of the week. */
  | { readonly kind: 'weekday'; readonly flag: string | null; readonly profile: readonly number[] }
  /** A substitute day is not as the holiday that it stands for. To an office it is, and to a shop it is an ordinary day. */
  | { readonly kind: 'plain substitutes' }
  /** The days of a month or a quarter, or its working days; or a smooth cycle over the days of each month. */
  | { readonly kind: 'days' | 'working days' | 'day of the month' };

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
  /** The first time that a regression on lags uses, if there is one. */
  readonly lagsFrom: number | null;
  /** For a new series: what it takes from its kin, and the values of the covariates at which its level holds. */
  readonly borrowed: (Borrowed & Pick<Shared, 'centres'>) | null;
  readonly terms: readonly Term[];
  readonly specialDays: readonly SpecialDay[];
  readonly outliers: readonly Outlier[];
  readonly shifts: readonly Shift[];
}

export const NOTHING_FOUND = {
  closures: ALWAYS_OPEN,
  omitted: [],
  change: null,
  doubt: null,
  peaks: [],
  lagsFrom: null,
  borrowed: null,
  terms: [],
  specialDays: [],
  outliers: [],
  shifts: [],
} as const satisfies Partial<Findings>;

/** The first time that any part of the forecast uses. */
export const firstUsed = ({ lagsFrom, from }: Findings): number => lagsFrom ?? from;

/** Whether the regression on lags has a longer past than the candidates, and so does most of the work. */
export const isLongRecord = (findings: Findings): boolean => firstUsed(findings) < findings.from;
