import { formatDate, formatDuration, formatOffset, HOUR } from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';
import { Zone } from '../dates/zone.js';
import { type Grid, makeGrid } from './grids.js';
import { followsInstants, type TimeAxis } from './time-axis.js';

/** What a time on an axis is called. A time that the clock shows twice has its offset. */
export function labelOn(axis: TimeAxis, time: number): number | string {
  const { first, step, unit, spelling, timeZone = 'UTC' } = axis;
  if (spelling === 'duration') return formatDuration(time);
  if (typeof first === 'number')
    return Math.abs(time) < 1e-9 * step
      ? 0
      : Number.isInteger(time)
        ? time
        : Number(time.toPrecision(15));
  if (!followsInstants(axis)) return formatDate(time, unit !== 'millisecond' || step % DAY === 0);
  const zone = Zone.named(timeZone);
  const offset = zone.offsetAt(time);
  const twice = zone.findInstants(time + offset).length > 1;
  return formatDate(time + offset, false) + (twice ? formatOffset(offset) : '');
}

/**
 * Gives the time of a row, even one in the future. It is a number, an ISO 8601 date or a duration,
 * as the table's own times were.
 *
 * @param axis - The calendar, as {@link alignByTime} gives it.
 * @param index - The row, counted from 0. A forecast's `time` is such an index.
 *
 * @example
 * ```ts
 * import { alignByTime, timeAt } from 'undula/calendar';
 *
 * const { axis } = alignByTime({ month: ['2024-01-01', '2024-02-01', '2024-03-01'] }, 'month');
 * console.log(timeAt(axis, 12)); // '2025-01-01'
 * ```
 */
export function timeAt(axis: TimeAxis, index: number): number | string {
  const grid = makeGrid(axis);
  const whole = Math.floor(index);
  const time = grid.at(whole);
  return labelOn(axis, index > whole ? time + (index - whole) * (grid.at(whole + 1) - time) : time);
}

/** Where a time stands in a chart: its number, a duration's hours, or its milliseconds on the local clock. */
export function positionAt(axis: TimeAxis, index: number): number {
  const time = makeGrid(axis).at(index);
  if (axis.spelling === 'duration') return time / HOUR;
  return followsInstants(axis) ? time + Zone.named(axis.timeZone ?? 'UTC').offsetAt(time) : time;
}

/** The index of any time, which is fractional between two steps. */
export function indexOn(grid: Grid, time: number): number {
  const within = grid.within(time);
  const index = grid.at(within) > time ? within - 1 : within;
  return index + (time - grid.at(index)) / (grid.at(index + 1) - grid.at(index));
}
