import { WEEK } from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';
import type { TimeAxis } from './time-axis.js';

/** A cycle of the calendar, and its length in steps. */
export interface Season {
  /** The cycle. */
  readonly name: 'day' | 'week' | 'year';
  /** Its length, which may be fractional. */
  readonly period: number;
}

const YEAR = 365.25 * DAY;

/**
 * Lists the cycles that a calendar has, such as the week and the year of daily data, shortest
 * first.
 *
 * @param axis - The calendar, as {@link alignByTime} gives it.
 *
 * @example
 * ```ts
 * import { alignByTime, seasonsOf } from 'undula/calendar';
 *
 * const { axis } = alignByTime({ day: ['2024-01-01', '2024-01-02'] }, 'day');
 * console.log(seasonsOf(axis)); // a week of 7 steps, and a year of 365.25
 * ```
 */
export function seasonsOf(axis: TimeAxis): Season[] {
  const periods = findPeriods(axis);
  return (['day', 'week', 'year'] as const)
    .map((name) => ({ name, period: periods[name] ?? 0 }))
    .filter(({ period }) => period >= 2);
}

function findPeriods(axis: TimeAxis): Partial<Record<Season['name'], number>> {
  const { first, step, unit, open, weeksAYear, monthDays, spelling } = axis;
  if (spelling === 'duration') return { day: DAY / step };
  // Fractions of a year, as R's time series have them.
  if (unit === 'number')
    return Number(first) >= 1600 && Number(first) < 2200
      ? { year: Number((1 / step).toPrecision(12)) }
      : {};
  if (unit !== 'millisecond') return { year: (12 * (monthDays?.days.length ?? 1)) / step };
  if (weeksAYear) return { year: weeksAYear };
  if (!open) return { day: DAY / step, week: step <= DAY ? WEEK / step : 0, year: YEAR / step };
  const days = new Set(open.map((time) => Math.floor(time / DAY))).size;
  const clocks = new Set(open.map((time) => time % DAY)).size;
  return {
    day: days * clocks === open.length ? clocks : 0,
    week: open.length,
    year: (open.length * YEAR) / WEEK,
  };
}
