// A date is a count of milliseconds on a clock that never changes, so that no machine's zone matters.

import { formatIso, isInCalendar, TO_DAY, TO_SECOND } from './format-dates.js';
import { DAY } from './gregorian.js';

export const HOUR = 3_600_000;

export const WEEK = 7 * DAY;
/** 1970 began on a Thursday. */
const FIRST_MONDAY = 4 * DAY;

export const modulo = (x: number, m: number): number => ((x % m) + m) % m;

/** A date without a zone is taken as UTC. */
export function toDate(iso: string): Date {
  return new Date(/T[\d:.]+$/.test(iso) ? `${iso}Z` : iso);
}

/** The months count from 0, and they and the days may run over. */
export const utcDate = (year: number, month: number, day: number): number =>
  new Date(0).setUTCFullYear(year, month, day);

export const calendarYear = (time: number): number => new Date(time).getUTCFullYear();
export const monthIndex = (time: number): number =>
  calendarYear(time) * 12 + new Date(time).getUTCMonth();
export const dayOfMonth = (time: number): number => new Date(time).getUTCDate();
export const isMonthEnd = (time: number): boolean => dayOfMonth(time + DAY) === 1;
export const timeOfWeek = (time: number): number => modulo(time - FIRST_MONDAY, WEEK);
/** Monday is 0. */
export const weekdayIndex = (time: number): number => Math.floor(timeOfWeek(time) / DAY);

/** ISO 8601 text without a zone. With `dayAlone`, midnight is left out. */
export function formatDate(time: number, dayAlone = true): string {
  if (isInCalendar(time) && Number.isInteger(time / 1000))
    return formatIso(time, dayAlone && Number.isInteger(time / DAY) ? TO_DAY : TO_SECOND);
  return new Date(time)
    .toISOString()
    .replace(dayAlone ? /(T00:00:00)?\.000Z$/ : /\.000Z$/, '')
    .replace(/Z$/, '');
}

const twoDigits = (value: number) => String(Math.floor(value)).padStart(2, '0');

/** HH:MM:SS, whose hours may pass 24. */
export function formatDuration(span: number): string {
  const size = Math.round(Math.abs(span));
  const fields = [size / HOUR, (size / 60_000) % 60, (size / 1000) % 60].map(twoDigits);
  const fraction = size % 1000 ? `.${String(size % 1000).padStart(3, '0')}` : '';
  return (span < 0 ? '-' : '') + fields.join(':') + fraction;
}

/** An offset from UTC, such as +01:00. */
export const formatOffset = (offset: number): string =>
  (offset < 0 ? '-' : '+') + formatDuration(Math.abs(offset)).slice(0, 5);
