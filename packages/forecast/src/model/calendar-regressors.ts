import { clockTime, DAY, modulo } from '@undula/calendar/internal';
import { seasonNameOn } from '@undula/forecast-core/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { dayNumbers, daysOfMonth } from '../inputs/calendar.js';
import type { Problem } from '../inputs/problem.js';
import type { SharedSeason } from '../inputs/shared.js';
import type { Findings, Term } from './findings.js';
import { HOLIDAYS, type Regressor } from './regressor.js';
import { listDaysOff, weekdayOfDay } from './special-days.js';
import { anyHolidayColumn, clockChangesIn, findPhases, listOpenHolidays } from './times.js';

/** The days, or the working days, of each step. */
function countDays(
  { calendar, holidays }: Problem,
  working: boolean,
  from: number,
  to: number,
): Float64Array {
  const days = dayNumbers(calendar, to + 1);
  const off = new Set(listDaysOff(holidays));
  const counts = (day: number) => !working || (weekdayOfDay(day) % 6 !== 0 && !off.has(day));
  // A step that is named by its last day began after the one before it.
  const begin = (t: number) =>
    calendar.axis?.unit !== 'monthEnd'
      ? startOfMonth(days[t], 0)
      : startOfMonth(days[t], 1 - calendar.axis.step);
  return new Float64Array(to - from).map(
    (_, i) => range(begin(from + i + 1) - begin(from + i), begin(from + i)).filter(counts).length,
  );
}

function startOfMonth(day: number, later: number): number {
  const date = new Date(day * DAY);
  return Date.UTC(date.getUTCFullYear(), date.getUTCMonth() + later) / DAY;
}

/** The steps of the local clock within a week, with time 0 at step 0. */
export function listWeekSteps(problem: Problem, week: number, from: number, to: number): number[] {
  const changes = clockChangesIn(problem);
  return range(to - from, from).map((time) => modulo(clockTime(changes, time), week));
}

/** The flag of a name, or with null that of any holiday. */
export function buildFlag(
  problem: Problem,
  findings: Findings,
  name: string | null,
  from: number,
  to: number,
): Float64Array {
  const values = problem.covariates.find((covariate) => covariate.name === name)?.values;
  if (values) return new Float64Array(to - from).map((_, i) => values[from + i] || 0);
  const holidays = listOpenHolidays(problem, findings).filter(({ isEvent }) => !isEvent);
  return anyHolidayColumn(problem.calendar, holidays, from, to);
}

/** The columns of a term of the calendar. */
export function buildCalendarTerm(
  term: Term,
  problem: Problem,
  findings: Findings,
  from: number,
  to: number,
): Regressor[] {
  const { kind } = term;
  if (kind === 'weekday') {
    const steps = listWeekSteps(problem, term.profile.length, from, to);
    const values = buildFlag(problem, findings, term.flag, from, to).map(
      (on, i) => on * term.profile[steps[i]],
    );
    const component = term.flag ?? HOLIDAYS;
    return [{ name: `the shape of ${component}`, kind: 'shape', component, unit: 1, values }];
  }
  if (kind === 'days' || kind === 'working days') {
    const usual = (Number(problem.calendar.axis?.step) * (kind === 'days' ? 365.25 : 261)) / 12;
    const values = countDays(problem, kind !== 'days', from, to).map((count) => count - usual);
    return [{ name: kind, kind: 'number', component: 'calendar', unit: 1, values }];
  }
  if (kind !== 'day of the month') return [];
  const dates = daysOfMonth(problem.calendar, to);
  return [1, 2, 3].flatMap((harmonic) =>
    [Math.cos, Math.sin].map((wave): Regressor => {
      const byDate = range(32).map((date) => wave((2 * Math.PI * harmonic * (date - 1)) / 30.5));
      const values = new Float64Array(to - from);
      for (let i = 0; i < values.length; i++) values[i] = byDate[dates[from + i]];
      return {
        name: `${kind} ${wave.name} ${harmonic}`,
        kind: 'shape',
        component: kind,
        unit: 1,
        values,
      };
    }),
  );
}

export const nameSharedSeason = (period: number): string => `shared season ${period}`;

/** The kin's seasons that a series is too short to learn by itself. */
export const listBorrowedSeasons = (
  { shared }: Problem,
  { from, to, lower }: Findings,
): readonly SharedSeason[] =>
  shared && lower >= 0 ? shared.seasons.filter(({ period }) => to - from < 2 * period) : [];

export const isBorrowed = (problem: Problem, findings: Findings, period: number): boolean =>
  listBorrowedSeasons(problem, findings).some((season) => season.period === period);

export function buildSharedSeason(
  { period, profile }: SharedSeason,
  problem: Problem,
  from: number,
  to: number,
): Regressor {
  return {
    name: nameSharedSeason(period),
    kind: 'shape',
    component: `${seasonNameOn(problem.calendar.axis, period)} of the other series`,
    unit: 1,
    values: findPhases(problem, period, from, to).map(
      (phase) => profile[Math.floor(phase * profile.length)],
    ),
  };
}
