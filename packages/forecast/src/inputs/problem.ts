import { listRegions } from '@undula/calendar/internal';
import { type Series, UndulaError } from '@undula/linalg-core';
import {
  checkBoolean,
  checkName,
  checkNumber,
  describe,
  failure,
  isList,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { argument, phrase } from '@undula/linalg-core/internal/notices';
import { type Calendar, calendarPeriods, nameTime, readCalendar } from './calendar.js';
import type { Covariate } from './covariate.js';
import { encodeCovariates, withRows } from './covariates.js';
import { fillGaps } from './fill-gaps.js';
import { type Holiday, readEvents, readHolidays } from './holidays.js';
import type { AutoOptions } from './options.js';
import type { Shared } from './shared.js';

/** Squares of larger values would leave the range of floating-point numbers. */
const LARGEST = 1e100;
const MOST_PERIODS = 3;

/** A series and all that was said about it, checked, as plain data. */
export interface Problem {
  readonly name: string;
  /** NaN is missing. */
  readonly y: Float64Array;
  readonly calendar: Calendar;
  /** Ascending; null where the data must say. */
  readonly periods: readonly number[] | null;
  readonly counts: boolean | null;
  /** The bounds that were given. */
  readonly lower: number | null;
  readonly upper: number | null;
  readonly covariates: readonly Covariate[];
  readonly holidays: readonly Holiday[];
  /** The regions of the country whose holidays those are, if they have further ones of their own. */
  readonly regions: readonly string[];
  readonly clean: boolean;
  /** What was learned from the other series of its table. */
  readonly shared: Shared | null;
}

/** What several series can share. */
export type Setting = Omit<Problem, 'y' | 'covariates'>;

function readPeriods(given: AutoOptions['periods'] & {}): number[] {
  const periods = toSeries('periods', isList(given) ? given : [given], { min: 2, complete: true });
  if (periods.length > MOST_PERIODS)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `There may be ${MOST_PERIODS} periods at most, but there are ${periods.length}.`,
    );
  return [...new Set(periods.sort())];
}

/** `length` is that of the longest series. */
export function readSetting(options: AutoOptions, length: number): Setting {
  const calendar = readCalendar(options);
  const [lower, upper] = (['lower', 'upper'] as const).map((name) => {
    const bound = options[name] ?? null;
    return bound === null || Math.abs(bound) === Infinity ? bound : checkNumber(name, bound);
  });
  if ((lower ?? -Infinity) >= (upper ?? Infinity))
    throw failure(
      'INVALID_ARGUMENT',
      phrase`${argument('lower')} must be less than ${argument('upper')}.`,
    );
  return {
    name: checkName('name', options.name ?? 'y'),
    calendar,
    periods:
      options.periods == null ? (calendarPeriods(calendar) ?? null) : readPeriods(options.periods),
    counts: options.counts == null ? null : checkBoolean('counts', options.counts),
    lower,
    upper,
    holidays: [
      ...readHolidays(options.holidays, calendar, length),
      ...readEvents(options.events, calendar),
    ],
    regions: typeof options.holidays === 'string' ? listRegions(options.holidays) : [],
    shared: null,
    clean: checkBoolean('clean', options.clean ?? true),
  };
}

function readValues(
  y: Series,
  { name, counts, lower, upper, calendar }: Setting,
  from = 0,
): Float64Array {
  const values = toSeries(name, y, { booleans: true, ...(counts && { integer: true, min: 0 }) });
  const beyond = values.findIndex(
    (value) => value < (lower ?? -Infinity) || value > (upper ?? Infinity),
  );
  if (beyond >= 0) {
    const option = values[beyond] > (upper ?? Infinity) ? 'upper' : 'lower';
    throw failure(
      'INVALID_DATA',
      phrase`${name} is ${values[beyond]} at ${nameTime(calendar, from + beyond)}, beyond its ${option} bound.`,
      { option, value: null },
    );
  }
  const huge = values.findIndex((value) => Math.abs(value) > LARGEST);
  if (huge >= 0)
    throw new UndulaError(
      'INVALID_DATA',
      `${name}[${huge}] is ${values[huge]}, beyond ±${LARGEST}. Choose a larger unit.`,
    );
  return values;
}

/** The problem with more values, and the covariates that go with them. */
export function extended(problem: Problem, values: Series, table: unknown): Problem {
  const added = readValues(values, problem, problem.y.length);
  const { length } = problem.y;
  const covariates = withRows(problem.covariates, length, table);
  const short = covariates.find((covariate) => covariate.values.length < length + added.length);
  if (short)
    throw new UndulaError(
      'INVALID_DATA',
      `The covariate ${describe(short.name)} needs a row for each of the ${added.length} new values. Give them beside those values.`,
    );
  const y = new Float64Array(length + added.length);
  y.set(problem.y);
  y.set(added, length);
  return { ...problem, y, covariates: covariates.map((covariate) => fillGaps(covariate, y)) };
}

export function readProblem(y: Series, covariates: unknown, setting: Setting): Problem {
  const values = readValues(y, setting);
  return { ...setting, y: values, covariates: encodeCovariates(covariates, values) };
}
