import { countryHolidays, DAY, Zone } from '@undula/calendar/internal';
import { UndulaError } from '@undula/linalg-core';
import { invalidArgument, isList, isRecord } from '@undula/linalg-core/internal/checks';
import { type Calendar, dayNumbers, hasDates, isFine } from './calendar.js';
import type { Holidays } from './options.js';

/** A country's holidays are listed for this many years after the data. */
const YEARS_AHEAD = 20;

/** A holiday's days, counted from 1970. */
export interface Holiday {
  readonly name: string;
  readonly days: readonly number[];
  /** The milliseconds of the day at which it begins and ends, if it is only a part. */
  readonly hours?: readonly [number, number];
  /** For a substitute day: the name of the holiday that it stands in for. */
  readonly standsFor?: string;
  /** Whether its effect is all its own, and owes nothing to the holidays' common one. */
  readonly isEvent?: boolean;
}

/** A `Date` is an instant, which falls on the day that the series' own clock shows. */
function readDay(name: string, date: unknown, { axis }: Calendar): number {
  if (date instanceof Date && !Number.isNaN(date.getTime())) {
    const offset = Zone.named(axis?.timeZone ?? 'UTC').offsetAt(date.getTime());
    return Math.floor((date.getTime() + offset) / DAY);
  }
  const day = typeof date === 'string' ? /^\d{4}-\d\d-\d\d/.exec(date)?.[0] : undefined;
  const time = Date.parse(day ?? '');
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(day as string))
    throw invalidArgument(name, 'a date such as 2024-12-25', date);
  return time / DAY;
}

const isByName = (given: unknown): given is Record<string, ArrayLike<unknown>> =>
  isRecord(given) && Object.values(given).every(isList);

function readByName(
  kind: string,
  byName: Record<string, ArrayLike<unknown>>,
  calendar: Calendar,
): Holiday[] {
  return Object.entries(byName).map(([name, dates]) => ({
    name,
    days: Array.from(dates, (date) => readDay(`Each ${kind}`, date, calendar)),
  }));
}

function checkDates(what: string, calendar: Calendar): void {
  if (!hasDates(calendar))
    throw new UndulaError('INVALID_ARGUMENT', `${what} need dates: give start and step too.`);
}

export const yearOfDay = (day: number): number => new Date(day * DAY).getUTCFullYear();

export function readHolidays(
  given: Holidays | undefined,
  calendar: Calendar,
  length: number,
): Holiday[] {
  if (given == null) return [];
  checkDates('Holidays', calendar);
  if (typeof given === 'string') {
    const days = dayNumbers(calendar, length + 1);
    const isWithinDay = isFine(calendar) && Number(calendar.axis?.step) < DAY;
    // To a whole day, a holiday of a few hours is unlike the others.
    return countryHolidays(given, yearOfDay(days[0]), yearOfDay(days[length]) + YEARS_AHEAD).map(
      ({ hours, ...holiday }) =>
        !hours ? holiday : isWithinDay ? { ...holiday, hours } : { ...holiday, isEvent: true },
    );
  }
  const byName: unknown = isList(given) ? { holiday: given } : given;
  if (!isByName(byName))
    throw invalidArgument(
      'holidays',
      'a country, an array of dates, or arrays of dates by name',
      given,
    );
  return readByName('holiday', byName, calendar);
}

export function readEvents(given: unknown, calendar: Calendar): Holiday[] {
  if (given == null) return [];
  checkDates('Events', calendar);
  if (!isByName(given) || isList(given))
    throw invalidArgument('events', 'arrays of dates by name', given);
  return readByName('event', given, calendar).map((event) => ({ ...event, isEvent: true }));
}
