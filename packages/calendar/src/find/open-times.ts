import { range } from '@undula/linalg-core/internal/arrays';
import { modulo, timeOfWeek, WEEK, weekdayIndex } from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';

/** The weekly pattern of a shop that has been seen for this many weeks is its own, short Saturdays included. */
const WELL_KNOWN = 3;

const ascending = (values: Iterable<number>) => [...new Set(values)].sort((a, b) => a - b);

/** The times of the week at which some ascending dates occur, if others never do. Days that the dates do not span count as open. */
export function findOpenTimes(dates: readonly number[], step: number): number[] | undefined {
  if (DAY % step !== 0) return undefined;
  const [first, last] = [dates[0], dates[dates.length - 1]];
  const spanned = range(Math.min(7, Math.floor(last / DAY) - Math.floor(first / DAY) + 1)).map(
    (i) => weekdayIndex(first + i * DAY),
  );
  const seen = new Set(dates.map(weekdayIndex));
  const days = range(7).filter((day) => seen.has(day) || !spanned.includes(day));
  const clocks = ascending(dates.map((date) => modulo(date, DAY)));
  const open =
    last - first >= WELL_KNOWN * WEEK
      ? ascending(dates.map(timeOfWeek))
      : days.flatMap((day) => clocks.map((clock) => day * DAY + clock));
  return open.length < WEEK / step ? open : undefined;
}

/** Monday to Friday, or the five days of a week that rests on others. */
export function workingDays(dates: readonly number[]): number[] {
  const seen = ascending(dates.map(weekdayIndex));
  return seen.length === 5 ? seen : range(5);
}
