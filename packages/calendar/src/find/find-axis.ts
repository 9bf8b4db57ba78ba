import { makeGrid } from '../axis/grids.js';
import { indexOn } from '../axis/time-at.js';
import type { TimeAxis } from '../axis/time-axis.js';
import { utcDate, formatDate, WEEK, calendarYear } from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';
import { commonStep, differences } from './even-step.js';
import { DENSE, findMonths } from './month-rule.js';
import { findOpenTimes } from './open-times.js';

/** The number of steps from an axis's start to its last time. */
export const rowsOn = (axis: TimeAxis, last: number): number =>
  Math.round(indexOn(makeGrid(axis), last)) + 1;

/** The axis of distinct, ascending dates on one clock. It takes closed times as steps. */
export function findDateAxis(dates: readonly number[]): TimeAxis {
  const step = commonStep(dates) || DAY;
  const evenlySpaced = dates[dates.length - 1] - dates[0] === step * (dates.length - 1);
  const months = findMonths(dates, evenlySpaced);
  if (months) {
    const { start, ...rule } = months;
    return { first: formatDate(start), ...rule };
  }
  const first = formatDate(dates[0], step % DAY === 0);
  const weeksAYear = step % WEEK === 0 ? undefined : findYearWeeks(dates);
  return weeksAYear
    ? { first, step: WEEK, unit: 'millisecond', weeksAYear }
    : { first, step, unit: 'millisecond' };
}

/** How many weeks a year has, where they restart each January. */
function findYearWeeks(dates: readonly number[]): number | undefined {
  const sinceJanuary = (date: number) => date - utcDate(calendarYear(date), 0, 1);
  if (
    dates.length < 4 ||
    dates.some((date) => (sinceJanuary(date) - sinceJanuary(dates[0])) % WEEK !== 0)
  )
    return undefined;
  const weekly = differences(dates).filter((gap) => gap === WEEK).length >= dates.length / 4;
  return weekly ? (dates.some((date) => sinceJanuary(date) >= 52 * WEEK) ? 53 : 52) : undefined;
}

/** The same axis without the times that never occur, such as weekends and nights, if they follow the week. */
export function withoutClosedTimes(axis: TimeAxis, dates: readonly number[]): TimeAxis | undefined {
  const open =
    axis.unit === 'millisecond' && !axis.weeksAYear ? findOpenTimes(dates, axis.step) : undefined;
  return (
    open && {
      first: formatDate(dates[0], axis.step === DAY),
      step: axis.step,
      unit: 'millisecond',
      open,
    }
  );
}

/** Whether closed times have come round often enough, and explain the gaps well enough, to be no accident. */
export function isConvincing(closed: TimeAxis, dates: readonly number[]): boolean {
  const rows = rowsOn(closed, dates[dates.length - 1]);
  const closures = differences(dates).filter((gap) => gap > closed.step).length;
  return (
    closures >= 2 &&
    rows <= DENSE * dates.length &&
    dates[dates.length - 1] - dates[0] >= (closed.step < DAY ? 2 : 13) * DAY
  );
}
