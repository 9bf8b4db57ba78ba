import { range } from '@undula/linalg-core/internal/arrays';
import { extent } from '@undula/linalg-core/internal/statistics';
import { dayIn } from '../axis/grids.js';
import type { MonthDays, TimeAxis } from '../axis/time-axis.js';
import { dayOfMonth, isMonthEnd, modulo, monthIndex, weekdayIndex } from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';
import { commonStep, differences } from './even-step.js';

const BUSINESS_DAYS = [0, 1, 2, 3, 4];
/** A holiday may move this share of the dates off their rule, each by up to this far. */
const MOVED_SHARE = 0.2;
const MOVED_SPAN = 4 * DAY;
/** An axis may have this many times as many rows as there are dates, and still be their own. */
export const DENSE = 1.25;

type MonthAxis = Pick<TimeAxis, 'step' | 'unit' | 'monthDays' | 'between'> & {
  readonly start: number;
};

/** The calendar months that some distinct, ascending dates follow, if they do. */
export function findMonths(dates: readonly number[], evenlySpaced: boolean): MonthAxis | undefined {
  const [start] = dates;
  if (dates.length < 2 || dates.some((date) => modulo(date - start, DAY) !== 0)) return undefined;
  if (differences(dates).some((gap) => gap < 7 * DAY)) return undefined;
  const months = dates.map(monthIndex);
  const days = dates.map(dayOfMonth);
  if (dates.every(isMonthEnd)) return { start, step: commonStep(months), unit: 'monthEnd' };
  if (days.every((day) => day === days[0]))
    return { start, step: commonStep(months), unit: 'month' };
  if (evenlySpaced) return undefined;
  return oneDayAMonth(dates) ?? severalDaysAMonth(dates);
}

/** The same day, the first business day from it or before it, or the second Tuesday and the like. */
function* rulesFor(dates: readonly number[]): Generator<MonthDays> {
  yield { days: [extent(dates.map(dayOfMonth))[1]] };
  if (dates.length < 4) return;
  for (const day of [31, ...range(30, 1)])
    for (const roll of day === 31 ? ([-1, 1] as const) : ([1, -1] as const))
      yield { days: [day], weekdays: BUSINESS_DAYS, roll };
  const weekdays = [weekdayIndex(dates[0])];
  yield { days: [31], weekdays, roll: -1 };
  for (const day of [1, 8, 15, 22]) yield { days: [day], weekdays, roll: 1 };
}

function oneDayAMonth(dates: readonly number[]): MonthAxis | undefined {
  if (differences(dates).some((gap) => gap < 20 * DAY)) return undefined;
  const clock = modulo(dates[0], DAY);
  let best: (MonthAxis & { moved: number }) | undefined;
  for (const monthDays of rulesFor(dates)) {
    const distance = (date: number, month: number) =>
      Math.abs(dayIn(month, monthDays) + clock - date);
    const months = dates.map((date) => {
      const own = monthIndex(date);
      return [own - 1, own + 1].find((month) => distance(date, month) === 0) ?? own;
    });
    const distances = dates.map((date, i) => distance(date, months[i]));
    const moved = distances.filter((each) => each > 0).length;
    const step = commonStep(months);
    const dense = (months[months.length - 1] - months[0]) / step + 1 <= DENSE * dates.length;
    const near =
      moved <= MOVED_SHARE * dates.length && distances.every((each) => each <= MOVED_SPAN);
    // Dates that move at all are likelier to move for weekends too.
    const better =
      !best || moved < best.moved || (moved === best.moved && !best.monthDays?.weekdays);
    if (!dense || !near || !better) continue;
    const start = dayIn(months[0], monthDays) + clock;
    best = { start, step, unit: 'month', monthDays, moved };
    if (moved === 0) break;
  }
  if (!best) return undefined;
  const { moved, ...axis } = best;
  return moved > 0 ? { ...axis, between: 'within' } : axis;
}

/** Twice a month, or every ten days. */
function severalDaysAMonth(dates: readonly number[]): MonthAxis | undefined {
  const days = [...new Set(dates.map((date) => (isMonthEnd(date) ? 31 : dayOfMonth(date))))].sort(
    (a, b) => a - b,
  );
  const months = monthIndex(dates[dates.length - 1]) - monthIndex(dates[0]);
  const plausible =
    days.length <= 3 &&
    dates.length > 2 * days.length &&
    months * days.length <= DENSE * dates.length;
  return plausible ? { start: dates[0], step: 1, unit: 'month', monthDays: { days } } : undefined;
}
