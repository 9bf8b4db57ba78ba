import type { TimeAxis } from '@undula/calendar';
import { DAY, positionAt } from '@undula/calendar/internal';
import { UndulaError } from '@undula/linalg-core';
import { checkInteger, invalidArgument } from '@undula/linalg-core/internal/checks';
import { checkSteps } from '../predictions/check-steps.js';

/** What a total is taken over: a number of steps, or each calendar week (from Monday) or month. */
export type LeadTime = number | 'week' | 'month';

/** Consecutive steps of a forecast. */
export interface Period {
  /** Its first step, counted from 0. */
  readonly first: number;
  readonly steps: number;
  /** Whether its week or month began before the forecast does. */
  readonly begun: boolean;
  /** Whether its week or month goes on after the forecast ends. */
  readonly cut: boolean;
}

const PERIOD_AT = {
  // 1970 began on a Thursday, three days into its week.
  week: (time: number) => Math.floor((time / DAY + 3) / 7),
  month: (time: number) => 12 * new Date(time).getUTCFullYear() + new Date(time).getUTCMonth(),
};

export function checkLeadTime(leadTime: unknown): LeadTime {
  if (leadTime === 'week' || leadTime === 'month') return leadTime;
  if (typeof leadTime === 'number') return checkSteps(checkInteger('leadTime', leadTime, 1));
  throw invalidArgument('leadTime', 'a number of steps, "week" or "month"', leadTime);
}

/** Numbers the week or month, on the local clock, of each step of a forecast that begins at the row `from`. */
function numberPeriods(unit: 'week' | 'month', axis: TimeAxis | null, from: number) {
  const remedy = { option: 'leadTime', when: 'To give a number of steps instead' };
  if (typeof axis?.first !== 'string' || axis.spelling === 'duration')
    throw new UndulaError(
      'INVALID_DATA',
      `The total of each ${unit} needs dates, and the series has none.`,
      { remedy },
    );
  const isTooLong =
    axis.unit === 'millisecond'
      ? axis.step > (unit === 'week' ? 7 : 28) * DAY
      : unit === 'week' || axis.step > 1;
  if (isTooLong)
    throw new UndulaError(
      'INVALID_DATA',
      `The steps of the series are longer than a ${unit}, so a ${unit} has no total.`,
      { remedy },
    );
  return (step: number) => PERIOD_AT[unit](positionAt(axis, from + step));
}

/** The length of the shortest forecast from the row `from` that holds one whole lead time. */
export function countLeadSteps(leadTime: LeadTime, axis: TimeAxis | null, from: number): number {
  if (typeof leadTime === 'number') return leadTime;
  const periodAt = numberPeriods(leadTime, axis, from);
  const findNext = (step: number) => {
    const own = periodAt(step);
    let next = step + 1;
    while (periodAt(next) === own) checkSteps(++next);
    return next;
  };
  return findNext(findNext(-1));
}

/** The periods of a forecast of `steps` steps from the row `from`. A number of steps makes only one. */
export function listPeriods(
  leadTime: LeadTime,
  axis: TimeAxis | null,
  from: number,
  steps: number,
): Period[] {
  if (typeof leadTime === 'number') {
    if (leadTime <= steps) return [{ first: 0, steps: leadTime, begun: false, cut: false }];
    throw new UndulaError(
      'INVALID_DATA',
      `The lead time has ${leadTime} steps, but the forecast has only ${steps}.`,
      { remedy: { option: 'steps', value: leadTime } },
    );
  }
  const periodAt = numberPeriods(leadTime, axis, from);
  const periods: Period[] = [];
  for (let first = 0, end = 1; first < steps; first = end++) {
    const own = periodAt(first);
    while (end < steps && periodAt(end) === own) end++;
    periods.push({
      first,
      steps: end - first,
      begun: periodAt(first - 1) === own,
      cut: periodAt(end) === own,
    });
  }
  return periods;
}

/** Whether a step of several days may lie in two periods, as a week does in two months. */
export const stepsStraddle = (leadTime: LeadTime, axis: TimeAxis | null): boolean =>
  typeof leadTime === 'string' &&
  axis?.unit === 'millisecond' &&
  axis.step > DAY &&
  !(leadTime === 'week' && axis.step === 7 * DAY);
