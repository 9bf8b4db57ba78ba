import { seasonsOf } from '@undula/calendar';
import { MONTHS, placeInSeason, positionAt, WEEKDAYS } from '@undula/calendar/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { mean, observed, variance } from '@undula/linalg-core/internal/statistics';
import { type Calendar, dayNumbers, hasDates, labelTime } from '../inputs/calendar.js';
import type { Covariate } from '../inputs/covariates.js';
import { yearOfDay } from '../inputs/holidays.js';
import type { Problem } from '../inputs/problem.js';
import type { Findings, Peak, SpecialDay } from './findings.js';
import { dayIn, holidayColumn, listPeakTimes } from './times.js';

/** A column whose effect is a constant of the model. */
export interface Regressor {
  readonly name: string;
  /** The component that it belongs to: a covariate's name, or `holidays`. */
  readonly component: string;
  /** A rise of 1 in the column is a rise of this much in the covariate. */
  readonly unit: number;
  readonly values: Float64Array;
}

export const HOLIDAYS = 'holidays';
export const ANY_HOLIDAY = 'any holiday';

function nameSpecialDay(special: SpecialDay): string {
  const month = MONTHS[special.month];
  if ('day' in special) return `${special.day} ${month}`;
  const week = ['first', 'second', 'third', 'fourth'][special.week - 1] ?? 'last';
  return `the ${special.after ? 'day after the ' : ''}${week} ${WEEKDAYS[special.weekday]} of ${month}`;
}

type Span = Pick<Findings, 'from' | 'to'>;

function ofCovariate(
  { name, labels, values }: Covariate,
  used: Span,
  from: number,
  to: number,
): Regressor[] {
  const column = (of: (value: number) => number) =>
    new Float64Array(to - from).map((_, i) => of(values[from + i] ?? NaN));
  if (labels)
    return labels.slice(1).map((label, j) => ({
      name: `${name} ${label}`,
      component: name,
      unit: 1,
      values: column((value) => (Number.isNaN(value) ? NaN : Number(value === j + 1))),
    }));
  const past = observed(values.subarray(used.from, used.to));
  const isFlag = past.every((value) => value === 0 || value === 1);
  const sd = Math.sqrt(variance(past));
  const varies = past.some((value) => value !== past[0]);
  // What has never varied cannot be told from the level.
  const [centre, unit] = !varies ? [past[0], Infinity] : isFlag ? [0, 1] : [mean(past), sd];
  return [{ name, component: name, unit, values: column((value) => (value - centre) / unit) }];
}

/** Holidays share one effect, and each that has been seen may differ from it. */
function ofHolidays(
  { calendar, holidays }: Problem,
  findings: Findings,
  from: number,
  to: number,
): Regressor[] {
  const open = holidays.filter(({ name }) => !findings.closures.holidays.includes(name));
  if (open.length === 0) return [];
  const days = dayNumbers(calendar, findings.to);
  const isPast = (day: number) => day >= days[findings.from] && day <= days[findings.to - 1];
  const all = { name: ANY_HOLIDAY, days: open.flatMap((holiday) => holiday.days) };
  const own = open.length > 1 ? open.filter((holiday) => holiday.days.some(isPast)) : [];
  return [all, ...own].map((holiday) => ({
    name: holiday.name,
    component: HOLIDAYS,
    unit: 1,
    values: holidayColumn(calendar, holiday, from, to),
  }));
}

function ofSpecialDay(
  { calendar }: Problem,
  special: SpecialDay,
  from: number,
  to: number,
): Regressor {
  const dayNumber = dayNumbers(calendar, to + 1);
  const years = range(
    yearOfDay(dayNumber[to]) - yearOfDay(dayNumber[from]) + 2,
    yearOfDay(dayNumber[from]) - 1,
  );
  const days = years.map((year) => dayIn(special, year));
  return {
    name: nameSpecialDay(special),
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

function ofPeak({ calendar }: Problem, peak: Peak, from: number, to: number): Regressor {
  const values = new Float64Array(to - from);
  for (const time of listPeakTimes(calendar, peak, from, to)) values[time - from] = 1;
  return { name: namePeak(calendar, peak), component: 'peaks', unit: 1, values };
}

/** The model's regressors at the times from `from` to `to`. A covariate that is not known there is NaN. */
export function buildRegressors(
  problem: Problem,
  findings: Findings,
  from: number,
  to: number,
): Regressor[] {
  return [
    ...problem.covariates.flatMap((covariate) => ofCovariate(covariate, findings, from, to)),
    ...ofHolidays(problem, findings, from, to),
    ...findings.specialDays.map((special) => ofSpecialDay(problem, special, from, to)),
    ...findings.peaks.map((peak) => ofPeak(problem, peak, from, to)),
  ];
}
