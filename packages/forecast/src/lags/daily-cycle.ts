import { seasonsOf } from '@undula/calendar';
import type { Problem } from '../inputs/problem.js';
import { LONGEST_PERIOD } from '../tuning.js';

/** The steps of a day and of a week. */
export interface DailyCycle {
  readonly day: number;
  readonly week: number;
}

/** The cycles of a series that has several steps a day, unless its seasons were said to be others. */
export function findDailyCycle({ calendar: { axis }, periods }: Problem): DailyCycle | undefined {
  const seasons = axis?.unit === 'millisecond' ? seasonsOf(axis) : [];
  const [day, week] = ['day', 'week'].map(
    (cycle) => seasons.find(({ name }) => name === cycle)?.period ?? NaN,
  );
  const isUsable = Number.isInteger(day) && day >= 4 && day <= LONGEST_PERIOD && week % day === 0;
  return isUsable && periods?.includes(day) && periods.includes(week) ? { day, week } : undefined;
}
