import {
  utcDate,
  dayOfMonth,
  modulo,
  monthIndex,
  timeOfWeek,
  toDate,
  WEEK,
  weekdayIndex,
  calendarYear,
} from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';
import type { MonthDays, TimeAxis } from './time-axis.js';

/** An axis at work, on numbers or on milliseconds. */
export interface Grid {
  at(index: number): number;
  /** The index of the step that holds a time. */
  within(time: number): number;
}

function evenGrid(first: number, step: number): Grid {
  return {
    at: (index) => first + step * index,
    within: (time) => Math.floor((time - first) / step + 1e-9),
  };
}

/** A grid with `count` places in each cycle, from which `first` is counted. */
function cyclicGrid(
  first: number,
  count: number,
  findCycle: (time: number) => number,
  timeInCycle: (cycle: number, place: number) => number,
): Grid {
  const at = (position: number) =>
    timeInCycle(Math.floor(position / count), modulo(position, count));
  const within = (time: number) => {
    // Bisects this cycle's places, after the last of the cycle before.
    let [low, high] = [findCycle(time) * count - 1, (findCycle(time) + 1) * count];
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (at(middle) <= time) low = middle;
      else high = middle;
    }
    return low;
  };
  const origin = within(first);
  return { at: (index) => at(origin + index), within: (time) => within(time) - origin };
}

function openGrid(first: number, open: readonly number[]): Grid {
  const monday = first - timeOfWeek(first);
  const weekIndex = (time: number) => Math.floor((time - monday) / WEEK);
  return cyclicGrid(
    first,
    open.length,
    weekIndex,
    (week, place) => monday + week * WEEK + open[place],
  );
}

function yearWeekGrid(first: number, weeks: number): Grid {
  const lead = modulo(first - utcDate(calendarYear(first), 0, 1), WEEK);
  return cyclicGrid(
    first,
    weeks,
    calendarYear,
    (year, week) => utcDate(year, 0, 1) + lead + week * WEEK,
  );
}

/** Midnight of one of a month's days. The months are counted from the year 0. */
export function dayIn(months: number, { days, weekdays, roll = 1 }: MonthDays, place = 0): number {
  let time = Math.min(utcDate(0, months, days[place]), utcDate(0, months + 1, 0));
  while (weekdays && !weekdays.includes(weekdayIndex(time))) time += roll * DAY;
  return time;
}

function monthGrid(first: number, { step, unit, monthDays }: TimeAxis): Grid {
  const rule = monthDays ?? { days: [unit === 'monthEnd' ? 31 : dayOfMonth(first)] };
  const clock = modulo(first, DAY);
  if (rule.days.length > 1)
    return cyclicGrid(
      first,
      rule.days.length,
      monthIndex,
      (months, place) => dayIn(months, rule, place) + clock,
    );
  // A day may roll into the next month or the last.
  const own = monthIndex(first);
  const start =
    [own, own - 1, own + 1].find((months) => dayIn(months, rule) + clock === first) ?? own;
  // A quarter or a year holds its calendar's months, whichever of them names it.
  const opening = 12 % step === 0 ? start - modulo(start, step) : start;
  const at = (index: number) => dayIn(start + step * index, rule) + clock;
  return {
    at,
    within(time) {
      const index = Math.floor((monthIndex(time) - opening) / step);
      return [index - 1, index + 1].find((other) => at(other) === time) ?? index;
    },
  };
}

export function makeGrid(axis: TimeAxis): Grid {
  const { step, unit, open, weeksAYear } = axis;
  if (typeof axis.first === 'number') return evenGrid(axis.first, step);
  const first = toDate(axis.first).getTime();
  if (unit !== 'millisecond') return monthGrid(first, axis);
  if (open) return openGrid(first, open);
  return weeksAYear ? yearWeekGrid(first, weeksAYear) : evenGrid(first, step);
}
