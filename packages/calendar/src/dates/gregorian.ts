// Arithmetic on the Gregorian calendar, which is many times quicker than a Date for each cell.
// Years begin in March here, so that a leap day comes last, and five months have 153 days.

export const DAY = 864e5;

/** The days from 1 March of the year 0 to 1 January 1970. */
const EPOCH = 719_468;

const daysBeforeYear = (year: number) =>
  365 * year + Math.floor(year / 4) - Math.floor(year / 100) + Math.floor(year / 400);
const daysBeforeMonth = (month: number) => Math.floor((153 * month + 2) / 5);

/** The days from 1970 to the start of a month, which counts from 1 and may be 13. */
function startOfMonth(year: number, month: number): number {
  return month > 2
    ? daysBeforeYear(year) + daysBeforeMonth(month - 3) - EPOCH
    : daysBeforeYear(year - 1) + daysBeforeMonth(month + 9) - EPOCH;
}

/** Milliseconds from 1970 to the start of a day, or NaN if there is no such day. */
export function startOfDay(year: number, month: number, day: number): number {
  if (month < 1 || month > 12 || day < 1) return NaN;
  const days = startOfMonth(year, month) + day - 1;
  return day <= 28 || days < startOfMonth(year, month + 1) ? days * DAY : NaN;
}

/** The day that holds a time. Its month counts from 1. */
export function dayAt(time: number): { year: number; month: number; day: number } {
  const days = Math.floor(time / DAY) + EPOCH;
  let year = Math.floor(days / 365.2425) + 1;
  while (daysBeforeYear(year) > days) year--;
  const dayOfYear = days - daysBeforeYear(year);
  const month = Math.floor((5 * dayOfYear + 2) / 153);
  return {
    year: month < 10 ? year : year + 1,
    month: month < 10 ? month + 3 : month - 9,
    day: dayOfYear - daysBeforeMonth(month) + 1,
  };
}
