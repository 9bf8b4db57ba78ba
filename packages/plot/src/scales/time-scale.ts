import { alignByTime, type TimeAxis } from '@undula/calendar';
import { positionAt } from '@undula/calendar/internal';
import { UndulaError } from '@undula/linalg-core';
import { describe, isList } from '@undula/linalg-core/internal/checks';
import type { Axis } from '../figure.js';
import type { TimeChartOptions } from '../options.js';

export interface TimeScale {
  readonly axis: Axis;
  /** Where a time, counted from 0, stands on the axis. It may be fractional. */
  readonly at: (time: number) => number;
}

/** The fit took its rows as consecutive steps, so any other times would mislabel it. */
export function axisOf(given: NonNullable<TimeChartOptions['times']>): TimeAxis {
  if (!isList(given)) return given;
  const times = given as ArrayLike<string>;
  const { axis, table } = alignByTime({ times, row: Array.from(times, (_, i) => i) }, 'times');
  const wrong = table.row.findIndex((row, i) => row !== i);
  if (wrong < 0) return axis;
  throw new UndulaError(
    'INVALID_DATA',
    `times must rise in even steps, but times[${wrong}] is ${describe(times[wrong])}. Pass the data through alignByTime before the fit, and its axis here.`,
  );
}

/** `dropped` is the row of the data at which the model's times begin. */
export function timeScale({ times }: TimeChartOptions, dropped = 0): TimeScale {
  if (times == null) return { axis: { label: 'time' }, at: (time) => time };
  const axis = axisOf(times);
  const position = (index: number) => positionAt(axis, dropped + index);
  const at = (time: number) => {
    const whole = Math.floor(time);
    return (
      position(whole) +
      (time > whole ? (time - whole) * (position(whole + 1) - position(whole)) : 0)
    );
  };
  return {
    axis:
      axis.unit === 'number'
        ? { label: axis.spelling === 'duration' ? 'hours' : 'time' }
        : { label: 'date', type: 'utc' },
    at,
  };
}
