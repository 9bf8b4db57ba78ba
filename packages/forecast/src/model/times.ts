import type { TimeAxis } from '@undula/calendar';
import {
  clockTime,
  DAY,
  findClockChanges,
  indexOn,
  makeGrid,
  modulo,
  positionAt,
} from '@undula/calendar/internal';
import type { ClockChange } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { type Calendar, dayNumbers, daysOfMonth } from '../inputs/calendar.js';
import type { Holiday } from '../inputs/holidays.js';
import type { Problem } from '../inputs/problem.js';
import type { Closures, Findings, Peak } from './findings.js';

const knownChanges = new WeakMap<Calendar, { length: number; changes: ClockChange[] }>();

export function clockChangesIn({ calendar, y: { length } }: Problem): ClockChange[] {
  const known = knownChanges.get(calendar);
  if (known && known.length >= length) return known.changes;
  const changes = calendar.axis && calendar.placed ? findClockChanges(calendar.axis, length) : [];
  knownChanges.set(calendar, { length, changes });
  return changes;
}

/** For the times from `from` to `to`: 1 where the holiday falls on the time's day, or within its longer step. */
export function holidayColumn(
  calendar: Calendar,
  { days, hours }: Pick<Holiday, 'days' | 'hours'>,
  from: number,
  to: number,
): Float64Array {
  const [dayNumber, holidays] = [dayNumbers(calendar, to + 1), new Set(days)];
  const long = calendar.axis?.unit !== 'millisecond' || calendar.axis.step > DAY;
  return new Float64Array(to - from).map((_, i) => {
    if (hours && holidays.has(dayNumber[from + i])) {
      const clock = modulo(positionAt(calendar.axis as TimeAxis, from + i), DAY);
      return Number(clock >= hours[0] && clock < hours[1]);
    }
    const last = long ? dayNumber[from + i + 1] - 1 : dayNumber[from + i];
    for (let day = dayNumber[from + i]; day <= last; day++) if (holidays.has(day)) return 1;
    return 0;
  });
}

/** The same for any of several holidays. */
export function anyHolidayColumn(
  calendar: Calendar,
  holidays: readonly Pick<Holiday, 'days' | 'hours'>[],
  from: number,
  to: number,
): Float64Array {
  const days = holidays.flatMap((holiday) => (holiday.hours ? [] : holiday.days));
  const column = holidayColumn(calendar, { days }, from, to);
  for (const holiday of holidays.filter(({ hours }) => hours))
    for (const [i, value] of holidayColumn(calendar, holiday, from, to).entries())
      column[i] ||= value;
  return column;
}

export const listOpenHolidays = ({ holidays }: Problem, { closures }: Findings): Holiday[] =>
  holidays.filter(({ name }) => !closures.holidays.includes(name));

/** The share of a season's cycle that has gone by at each time. It is the same for series that begin at different times. */
export function findPhases(
  problem: Problem,
  period: number,
  from: number,
  to: number,
): Float64Array {
  const { axis, placed } = problem.calendar;
  // The first of January 2001 was a Monday.
  const origin =
    axis && placed
      ? indexOn(makeGrid(axis), typeof axis.first === 'number' ? 0 : Date.UTC(2001, 0, 1))
      : 0;
  const changes = clockChangesIn(problem);
  return new Float64Array(to - from).map(
    (_, i) => modulo(clockTime(changes, from + i) - Math.floor(origin) + 0.5, period) / period,
  );
}

/** For the times from `from` to `to`: whether the series is closed. */
export function closedTimes(
  problem: Problem,
  closures: Closures,
  from: number,
  to: number,
): Uint8Array {
  const closed = new Uint8Array(to - from);
  const { period, phases, holidays, since = 0 } = closures;
  if (phases.length > 0) {
    const [changes, shut] = [clockChangesIn(problem), new Set(phases)];
    for (let t = Math.max(from, since); t < to; t++)
      closed[t - from] = Number(shut.has(clockTime(changes, t) % period));
  }
  for (const holiday of problem.holidays.filter(({ name }) => holidays.includes(name)))
    for (const [i, value] of holidayColumn(problem.calendar, holiday, from, to).entries())
      closed[i] |= value;
  return closed;
}

/** The times of a peak, from `from` to `to`. Where a month lacks its day, as on a weekend, the next time of that month stands for it. */
export function listPeakTimes(calendar: Calendar, peak: Peak, from: number, to: number): number[] {
  if ('period' in peak)
    return range(Math.max(0, Math.ceil((to - peak.first) / peak.period) + 1))
      .map((cycle) => Math.round(peak.first + cycle * peak.period))
      .filter((time) => time >= from && time < to);
  const days = dayNumbers(calendar, to + 1);
  const dates = daysOfMonth(calendar, to + 1);
  const { dayOfMonth } = peak;
  const times: number[] = [];
  for (let time = from; time < to; time++) {
    const skipped = time > 0 ? days[time] - days[time - 1] - 1 : 0;
    if (
      dayOfMonth < 0
        ? dates[time + 1] < dates[time]
        : dates[time] >= dayOfMonth && dates[time] - skipped <= dayOfMonth
    )
      times.push(time);
  }
  return times;
}
