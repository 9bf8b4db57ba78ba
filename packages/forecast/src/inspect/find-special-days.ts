import { range } from '@undula/linalg-core/internal/arrays';
import { lazy } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import type { Run } from '../filter/run.js';
import { estimateShocks } from '../filter/smoother.js';
import { dayNumbers } from '../inputs/calendar.js';
import { yearOfDay } from '../inputs/holidays.js';
import type { Problem } from '../inputs/problem.js';
import type { Findings, SpecialDay } from '../model/findings.js';
import { dayIn } from '../model/times.js';
import { SPECIAL_DAY_THRESHOLD } from '../tuning.js';
import { robustSpread, standardized } from './surprises.js';
const FEWEST_YEARS = 3;
const MOST_DAYS = 24;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

const everyRule = lazy((): SpecialDay[] =>
  MONTH_LENGTHS.flatMap((length, month) => [
    ...range(length, 1).map((day) => ({ month, day })),
    ...[0, 1].flatMap((after) =>
      [1, 2, 3, 4, -1].flatMap((week) =>
        range(7).map((weekday) => ({ month, weekday, week, after })),
      ),
    ),
  ]),
);

/** The days that stand apart in the same direction year after year, such as holidays that nobody named. */
export function findSpecialDays(
  { calendar }: Problem,
  { from, to, specialDays }: Findings,
  run: Run,
): SpecialDay[] {
  const surprises = standardized(estimateShocks(run).value);
  const spread = robustSpread(surprises);
  const days = dayNumbers(calendar, to).slice(from, to);
  const left = new Map(
    days.flatMap((day, t) => (surprises[t] === 0 ? [] : [[day, surprises[t] / spread]])),
  );
  const years = range(
    yearOfDay(days[days.length - 1]) - yearOfDay(days[0]) + 1,
    yearOfDay(days[0]),
  );
  const daysIn = (rule: SpecialDay) => years.map((year) => dayIn(rule, year));
  const take = (rule: SpecialDay) => daysIn(rule).forEach((day) => left.delete(day));
  const strength = (dates: readonly number[]) => {
    const values = dates.flatMap((day) => left.get(day) ?? []);
    if (values.length < FEWEST_YEARS) return 0;
    // Less its most striking year, so that one outlier makes no holiday.
    const sign = Math.sign(sum(values));
    const rest = values
      .map((value) => sign * value)
      .sort((a, b) => b - a)
      .slice(1);
    return rest[Math.floor(rest.length / 2)] > 1 ? sum(rest) / Math.sqrt(rest.length) : 0;
  };
  const found = [...specialDays];
  found.forEach(take);
  let rules = everyRule().map((rule) => ({ rule, dates: daysIn(rule), strength: 0 }));
  while (found.length < MOST_DAYS) {
    rules = rules
      .map((one) => ({ ...one, strength: strength(one.dates) }))
      .filter((one) => one.strength > SPECIAL_DAY_THRESHOLD);
    if (rules.length === 0) break;
    const { rule } = rules.reduce((best, one) => (one.strength > best.strength ? one : best));
    found.push(rule);
    take(rule);
  }
  return found;
}
