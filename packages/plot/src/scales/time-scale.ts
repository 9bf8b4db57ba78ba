import { alignByTime, timeAt, type TimeAxis } from '@undula/datasets';
import { toDate } from '@undula/datasets/internal';
import { isList } from '@undula/linalg-core/internal';
import type { Axis } from '../figure.js';
import type { TimeChartOptions } from '../options.js';

export interface TimeScale {
  readonly axis: Axis;
  /** Where a time, counted from 0, stands on the axis. It may be fractional. */
  readonly at: (time: number) => number;
}

/** `dropped` is the row of the data at which the model's times begin. */
export function timeScale({ times }: TimeChartOptions, dropped = 0): TimeScale {
  if (times == null) return { axis: { label: 'time' }, at: (time) => time };
  const axis = isList(times)
    ? alignByTime({ times: times as ArrayLike<string> }, 'times').axis
    : (times as TimeAxis);
  const position = (index: number) => {
    const time = timeAt(axis, dropped + index);
    return typeof time === 'number' ? time : toDate(time).getTime();
  };
  const at = (time: number) => {
    const whole = Math.floor(time);
    return (
      position(whole) +
      (time > whole ? (time - whole) * (position(whole + 1) - position(whole)) : 0)
    );
  };
  return { axis: axis.unit === 'number' ? { label: 'time' } : { label: 'date', type: 'utc' }, at };
}
