import { type Series, UndulaError } from '@undula/linalg-core';
import { checkInteger, checkNumber, toSeries } from '@undula/linalg-core/internal/checks';
import { evenTimes, TWO_PI } from '../model/angles.js';

/** When the observations were made. */
export interface ClockOptions {
  /**
   * The time of each observation. With `nPeriods`, give the times of one period only. Without
   * `period`, the times are radians from 0 to 2π. By default they are evenly spaced over one
   * period.
   */
  readonly timePoints?: Series;
  /**
   * The length of a cycle in your own unit, such as 24. The times may then span any number of
   * cycles, and may be uneven, unsorted or repeated. Without `timePoints`, the times are 0, 1, 2
   * and so on, so the period counts observations.
   */
  readonly period?: number;
  /** The data are this many consecutive periods, and the fit is to their mean at each time. Default 1. */
  readonly nPeriods?: number;
}

export const CLOCK_OPTIONS = ['timePoints', 'period', 'nPeriods'] as const;

export interface Clock {
  readonly timePoints: Float64Array;
  readonly period: number;
  readonly nPeriods: number;
  /** The time at which a cycle begins, if it is not 0. */
  readonly origin?: number;
}

/** The clock of a series of this length. */
export function readClock(options: ClockOptions, length: number): Clock {
  const nPeriods = checkInteger('nPeriods', options.nPeriods ?? 1, 1);
  const period = checkNumber('period', options.period ?? TWO_PI, { above: 0 });
  if (length % nPeriods !== 0) {
    throw new UndulaError(
      'INVALID_DATA',
      `The ${length} observations do not divide into ${nPeriods} periods. Use whole periods.`,
      {
        remedy: {
          option: 'nPeriods',
          value: null,
          when: 'To fit them all',
          otherwise: { option: 'period', when: 'In its place' },
        },
      },
    );
  }
  const n = length / nPeriods;
  if (options.timePoints == null) {
    const counted = options.period != null && options.nPeriods == null;
    return { timePoints: evenTimes(n, counted ? n : period), period, nPeriods };
  }
  const timePoints = toSeries('timePoints', options.timePoints, { complete: true });
  if (timePoints.length !== n) {
    const scope = nPeriods > 1 ? ' in each period' : '';
    throw new UndulaError(
      'INVALID_DATA',
      `timePoints has ${timePoints.length} values, but there are ${n} observations${scope}.`,
    );
  }
  const outside =
    options.period == null ? timePoints.findIndex((time) => time < 0 || time > TWO_PI + 1e-4) : -1;
  if (outside >= 0) {
    throw new UndulaError(
      'INVALID_DATA',
      `The time at position ${outside} is ${timePoints[outside]}, outside 0 to 2π.`,
      {
        remedy: {
          option: 'period',
          when: 'For times in your own unit',
          otherwise: { option: 'period', value: 'record', when: 'If they are one cycle' },
        },
      },
    );
  }
  return { timePoints, period, nPeriods };
}

/** Times in radians. The remainder is exact, so times far from 0, such as epoch seconds, lose nothing. */
export function toAngles(times: Float64Array, period: number): Float64Array {
  return times.map((time) => (time % period) * (TWO_PI / period));
}

/** Times on a clock, in radians. */
export function anglesOnClock({ period, origin }: Clock, times: Float64Array): Float64Array {
  return toAngles(origin ? times.map((time) => time - origin) : times, period);
}

/** The mean over the periods at each time, of the values that are there. */
export function meanPeriod(data: Float64Array, nPeriods: number): Float64Array {
  if (nPeriods === 1) return data.slice();
  const n = data.length / nPeriods;
  return new Float64Array(n).map((_, i) => {
    let [sum, count] = [0, 0];
    for (let at = i; at < data.length; at += n) {
      if (!Number.isNaN(data[at])) [sum, count] = [sum + data[at], count + 1];
    }
    return sum / count;
  });
}
