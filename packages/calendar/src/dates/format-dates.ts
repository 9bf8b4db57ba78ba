import { DAY, dayAt } from './gregorian.js';

/** The lengths of ISO 8601 text that ends with the day, the second and the millisecond. */
export const TO_DAY = 10;
export const TO_SECOND = 19;
export const TO_MILLISECOND = 23;

const [ZERO, DASH, T, COLON] = Array.from('0-T:', (character) => character.charCodeAt(0));
const digit = (value: number, place: number) => ZERO + (((value / place) | 0) % 10);

/** Whether milliseconds since 1970 fall in the years 0 to 9999, which ISO 8601 spells. */
export function isInCalendar(time: number): boolean {
  return time >= -62167219200000 && time < 253402300800000;
}

/** The start of a time's `toISOString()`, in a fraction of the time and as one small string. */
export function formatIso(time: number, length: number): string {
  if (length > TO_SECOND || !Number.isInteger(time) || !isInCalendar(time)) {
    return new Date(time).toISOString().slice(0, length);
  }
  const { year, month, day } = dayAt(time);
  const seconds = ((time - Math.floor(time / DAY) * DAY) / 1000) | 0;
  const [hour, minute, second] = [(seconds / 3600) | 0, ((seconds / 60) | 0) % 60, seconds % 60];
  // prettier-ignore
  return String.fromCharCode(
    digit(year, 1000), digit(year, 100), digit(year, 10), digit(year, 1),
    DASH, digit(month, 10), digit(month, 1),
    DASH, digit(day, 10), digit(day, 1),
    T, digit(hour, 10), digit(hour, 1),
    COLON, digit(minute, 10), digit(minute, 1),
    COLON, digit(second, 10), digit(second, 1),
  ).slice(0, length);
}

/** Milliseconds since 1970 as ISO 8601 text, all to the precision that the finest needs. */
export function formatDates(times: readonly (number | null)[]): (string | null)[] {
  const allWhole = (unit: number) =>
    times.every((time) => time === null || Math.floor(time / unit) * unit === time);
  const length = allWhole(DAY) ? TO_DAY : allWhole(1000) ? TO_SECOND : TO_MILLISECOND;
  let text: string | null = null;
  return times.map((time, i) => {
    if (i === 0 || time !== times[i - 1]) text = time === null ? null : formatIso(time, length);
    return text;
  });
}
