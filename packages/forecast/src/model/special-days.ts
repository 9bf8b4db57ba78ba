import { DAY, findFeast, modulo, MONTHS, WEEKDAYS } from '@undula/calendar/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { type Calendar, dayNumbers } from '../inputs/calendar.js';
import { type Holiday, yearOfDay } from '../inputs/holidays.js';
import type { SpecialDay } from './findings.js';

/** From Sunday, as dates count them. Day 0 was a Thursday. */
export const weekdayOfDay = (day: number): number => modulo(day + 4, 7);

export const listDaysOff = (holidays: readonly Holiday[]): number[] =>
  holidays.flatMap(({ days, isEvent, hours }) => (isEvent || hours ? [] : days));

function dayIn(
  special: Exclude<SpecialDay, { holiday: unknown } | { bridge: true }>,
  year: number,
): number {
  if ('feast' in special) return findFeast(special.feast, year) + special.after;
  if ('day' in special) return Date.UTC(year, special.month, special.day) / DAY;
  const { month, weekday, week, after } = special;
  const earliest = Date.UTC(year, week < 0 ? month + 1 : month, week < 0 ? -6 : 7 * week - 6) / DAY;
  return earliest + modulo(weekday - weekdayOfDay(earliest), 7) + after;
}

/** The days of a special day, counted from 1970: all those in these years, and perhaps others. */
export function listSpecialDays(
  special: SpecialDay,
  holidays: readonly Holiday[],
  years: readonly number[],
): number[] {
  if (!('holiday' in special || 'bridge' in special))
    return years.map((year) => dayIn(special, year));
  const off = new Set(listDaysOff(holidays));
  if ('bridge' in special) {
    const isOff = (day: number) => off.has(day) || weekdayOfDay(day) % 6 === 0;
    const beside = new Set([...off].flatMap((day) => [day - 1, day + 1]));
    return [...beside].filter((day) => !isOff(day) && isOff(day - 1) && isOff(day + 1));
  }
  const own =
    special.holiday === null
      ? off
      : (holidays.find(({ name }) => name === special.holiday)?.days ?? []);
  return [...own].map((day) => day + special.after).filter((day) => !off.has(day));
}

const besides = (name: string, after: number) =>
  after === 0
    ? name
    : `${Math.abs(after) > 1 ? `${Math.abs(after)} days` : 'the day'} ${after < 0 ? 'before' : 'after'} ${name}`;

export function nameSpecialDay(special: SpecialDay): string {
  if ('bridge' in special) return 'a day between a holiday and a weekend';
  if ('holiday' in special) return besides(special.holiday ?? 'a holiday', special.after);
  if ('feast' in special) return besides(special.feast, special.after);
  const month = MONTHS[special.month];
  if ('day' in special) return `${special.day} ${month}`;
  const week = ['first', 'second', 'third', 'fourth'][special.week - 1] ?? 'last';
  return besides(`the ${week} ${WEEKDAYS[special.weekday]} of ${month}`, special.after);
}

/** The years that the times from `from` to `to` touch, and one to each side. */
export function listYears(calendar: Calendar, from: number, to: number): number[] {
  const days = dayNumbers(calendar, to + 1);
  return range(yearOfDay(days[to]) - yearOfDay(days[from]) + 3, yearOfDay(days[from]) - 1);
}
