import type { Problem } from '../inputs/problem.js';
import { isFlag } from '../model/covariate-regressors.js';
import type { Findings } from '../model/findings.js';
import { anyHolidayColumn, holidayColumn, listOpenHolidays } from '../model/times.js';
import { standardize } from './control-columns.js';

/** The regressors that every candidate has: the covariates, one for all holidays, and one for each event. */
export function buildKnownColumns(
  problem: Problem,
  findings: Findings,
  from: number,
): Float64Array[] {
  const { calendar, covariates, y } = problem;
  const days = listOpenHolidays(problem, findings);
  const holidays = days.filter(({ isEvent }) => !isEvent);
  return [
    ...covariates.flatMap(({ labels, values: all }) => {
      const values = all.slice(0, y.length);
      if (!labels) return [isFlag(values) ? values : standardize(values, from)];
      return labels.slice(1).map((_, j) => values.map((value) => Number(value === j + 1)));
    }),
    ...(holidays.length > 0 ? [anyHolidayColumn(calendar, holidays, 0, y.length)] : []),
    ...days
      .filter(({ isEvent }) => isEvent)
      .map((event) => holidayColumn(calendar, event, 0, y.length)),
    // The series is missing where a covariate is, so any number will do there.
  ].map((column) => column.map((value) => value || 0));
}
