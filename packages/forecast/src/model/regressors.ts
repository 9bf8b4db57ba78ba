import { seasonsOf } from '@undula/calendar';
import { placeInSeason, positionAt } from '@undula/calendar/internal';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { type Calendar, hasDates, isFine, labelTime } from '../inputs/calendar.js';
import type { Holiday } from '../inputs/holidays.js';
import type { Problem } from '../inputs/problem.js';
import {
  buildCalendarTerm,
  buildSharedSeason,
  listBorrowedSeasons,
} from './calendar-regressors.js';
import { buildCovariate } from './covariate-regressors.js';
import type { Findings, Peak, SpecialDay } from './findings.js';
import { HOLIDAYS, type Regressor } from './regressor.js';
import { listSpecialDays, listYears, nameSpecialDay } from './special-days.js';
import { anyHolidayColumn, holidayColumn, listOpenHolidays, listPeakTimes } from './times.js';

const MOST_IN_MONTHS = 5;

/** Holidays share one effect, and each that has been seen may differ from it. An event has only its own. */
function buildHolidays(
  problem: Problem,
  findings: Findings,
  from: number,
  to: number,
): Regressor[] {
  const { calendar, shared } = problem;
  const open = listOpenHolidays(problem, findings);
  if (open.length === 0) return [];
  const isKnown = ({ name, days }: Holiday) =>
    holidayColumn(calendar, { days }, findings.from, findings.to).includes(1) ||
    shared?.effects.some((effect) => effect.name === name);
  const column = (name: string, kind: Regressor['kind'], holidays: readonly Holiday[]) => ({
    name,
    kind,
    component: HOLIDAYS,
    unit: 1,
    values: anyHolidayColumn(calendar, holidays, from, to),
  });
  const named = open.filter(({ isEvent }) => !isEvent);
  // Nearly every month has one of a country's holidays. They are part of its season, and of its working days.
  const holidays =
    isFine(calendar) || named.length <= MOST_IN_MONTHS || findings.widensWithRegressors
      ? named
      : [];
  const substitutes = holidays.filter(({ standsFor }) => standsFor !== undefined);
  const arePlain = findings.terms.some(({ kind }) => kind === 'plain substitutes');
  const own = holidays
    .filter((holiday) => holidays.length > 1 && !substitutes.includes(holiday))
    .map((holiday) => [
      holiday,
      ...substitutes.filter(({ standsFor }) => !arePlain && standsFor === holiday.name),
    ])
    .filter((all) => all.some(isKnown));
  return [
    ...(holidays.length > 0 ? [column('any holiday', 'any holiday', holidays)] : []),
    ...own.map((all) => column(all[0].name, 'holiday', all)),
    ...(arePlain ? [column('a substitute day', 'shape', substitutes)] : []),
    ...open
      .filter((event) => event.isEvent && isKnown(event))
      .map((event) => column(event.name, 'day', [event])),
  ];
}

export function buildSpecialDay(
  { calendar, holidays }: Problem,
  special: SpecialDay,
  from: number,
  to: number,
): Regressor {
  const days = listSpecialDays(special, holidays, listYears(calendar, from, to));
  return {
    name: nameSpecialDay(special),
    kind: 'day',
    component: HOLIDAYS,
    unit: 1,
    values: holidayColumn(calendar, { days }, from, to),
  };
}

export function namePeak(calendar: Calendar, peak: Peak): string {
  if ('dayOfMonth' in peak)
    return peak.dayOfMonth < 0
      ? 'the last day of the month'
      : `day ${peak.dayOfMonth} of the month`;
  const { axis } = calendar;
  const season =
    hasDates(calendar) && axis && seasonsOf(axis).find(({ period }) => period === peak.period);
  const name = season
    ? placeInSeason(axis, season, positionAt(axis, peak.first)).label
    : `step of ${formatNumber(peak.period)}`;
  return `every ${name} from ${labelTime(calendar, peak.first)}`;
}

function buildPeak({ calendar }: Problem, peak: Peak, from: number, to: number): Regressor {
  const values = new Float64Array(to - from);
  for (const time of listPeakTimes(calendar, peak, from, to)) values[time - from] = 1;
  return { name: namePeak(calendar, peak), kind: 'day', component: 'peaks', unit: 1, values };
}

/** The model's regressors at the times from `from` to `to`. A covariate that is not known there is NaN. */
export function buildRegressors(
  problem: Problem,
  findings: Findings,
  from: number,
  to: number,
): Regressor[] {
  return [
    ...problem.covariates.flatMap((covariate) =>
      buildCovariate(covariate, problem, findings, from, to),
    ),
    ...buildHolidays(problem, findings, from, to),
    ...findings.specialDays.map((special) => buildSpecialDay(problem, special, from, to)),
    ...findings.peaks.map((peak) => buildPeak(problem, peak, from, to)),
    ...findings.terms.flatMap((term) => buildCalendarTerm(term, problem, findings, from, to)),
    ...listBorrowedSeasons(problem, findings).map((season) =>
      buildSharedSeason(season, problem, from, to),
    ),
  ];
}
