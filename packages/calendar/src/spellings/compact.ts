import { utcDate, HOUR, monthIndex } from '../dates/dates.js';
import type { YearWeek } from './weeks.js';

/** A date from its fields, with the month and the day from 1, or NaN if there is no such day. */
export function exactDate(year: number, month: number, day = 1): number {
  const time = utcDate(year, month - 1, day);
  return monthIndex(time) === year * 12 + month - 1 &&
    month >= 1 &&
    month <= 12 &&
    Number.isInteger(day)
    ? time
    : NaN;
}

const isYear = (year: number) => year >= 1800 && year < 2200;

/** The date that a number spells as YYYYQ, YYYYMM, YYYYMMDD, or that with HH, HHMM or HHMMSS; or NaN. */
export function compactDate(value: number): number {
  const text = String(value);
  const [year, month, day, hour, minute, second] = (
    /^(\d{4})(\d\d?)(\d\d)?(\d\d)?(\d\d)?(\d\d)?$/.exec(text) ?? []
  )
    .slice(1)
    .map((field: string | undefined) => (field === undefined ? undefined : Number(field)));
  if (year === undefined || month === undefined || !isYear(year)) return NaN;
  if (text.length === 5) return month >= 1 && month <= 4 ? exactDate(year, 3 * month - 2) : NaN;
  if (text.length % 2 === 1 || (hour ?? 0) > 24 || (minute ?? 0) > 59 || (second ?? 0) > 59)
    return NaN;
  return (
    exactDate(year, month, day) + (hour ?? 0) * HOUR + (minute ?? 0) * 60_000 + (second ?? 0) * 1000
  );
}

/** The week that a number spells as YYYYWW. */
export function compactWeek(value: number): YearWeek | undefined {
  const [year, week] = [Math.floor(value / 100), value % 100];
  return Number.isInteger(value) && isYear(year) && week >= 1 && week <= 53
    ? { year, week }
    : undefined;
}
