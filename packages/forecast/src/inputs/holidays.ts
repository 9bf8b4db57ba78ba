import { countryHolidays, DAY } from '@undula/calendar/internal';
import { UndulaError } from '@undula/linalg-core';
import { invalidArgument, isList, isRecord } from '@undula/linalg-core/internal/checks';
import { type Calendar, dayNumbers, hasDates } from './calendar.js';
import type { Holidays } from './options.js';

/** A country's holidays are listed for this many years after the data. */
const YEARS_AHEAD = 20;

/** A holiday's days, counted from 1970. */
export interface Holiday {
  readonly name: string;
  readonly days: readonly number[];
}

function dayNumber(name: string, date: unknown): number {
  const text = date instanceof Date && !Number.isNaN(date.getTime()) ? date.toISOString() : date;
  const day = typeof text === 'string' ? /^\d{4}-\d\d-\d\d/.exec(text)?.[0] : undefined;
  const time = Date.parse(day ?? '');
  if (Number.isNaN(time) || !new Date(time).toISOString().startsWith(day as string))
    throw invalidArgument(name, 'a date such as 2024-12-25', date);
  return time / DAY;
}

export const yearOfDay = (day: number): number => new Date(day * DAY).getUTCFullYear();

export function readHolidays(
  given: Holidays | undefined,
  calendar: Calendar,
  length: number,
): Holiday[] {
  if (given == null) return [];
  if (!hasDates(calendar))
    throw new UndulaError('INVALID_ARGUMENT', 'Holidays need dates: give start and step too.');
  const days = dayNumbers(calendar, length + 1);
  const byName: unknown =
    typeof given === 'string'
      ? countryHolidays(given, yearOfDay(days[0]), yearOfDay(days[length]) + YEARS_AHEAD)
      : isList(given)
        ? { holiday: given }
        : given;
  if (!isRecord(byName) || !Object.values(byName).every(isList))
    throw invalidArgument(
      'holidays',
      'a country, an array of dates, or arrays of dates by name',
      given,
    );
  return Object.entries(byName).map(([name, dates]) => ({
    name,
    days: Array.from(dates as ArrayLike<unknown>, (date) => dayNumber('Each holiday', date)),
  }));
}
