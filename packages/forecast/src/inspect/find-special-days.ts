import type { Feast } from '@undula/calendar/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { lazy } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import type { Run } from '../filter/run.js';
import { estimateShocks } from '../filter/smoother.js';
import { dayNumbers } from '../inputs/calendar.js';
import type { Holiday } from '../inputs/holidays.js';
import type { Problem } from '../inputs/problem.js';
import type { Findings, SpecialDay } from '../model/findings.js';
import { listSpecialDays, listYears } from '../model/special-days.js';
import { SPECIAL_DAY_THRESHOLD } from '../tuning.js';
import { robustSpread, standardized } from './surprises.js';
const FEWEST_YEARS = 3;
const MOST_DAYS = 24;
const MONTH_LENGTHS = [31, 28, 31, 30, 31, 30, 31, 31, 30, 31, 30, 31];

/** The days around each feast that are tried: from carnival to Corpus Christi, and from a week before the new year to its fifteenth day. */
const FEAST_DAYS: readonly (readonly [Feast, readonly number[]])[] = [
  ['Easter', [-48, -47, -46, ...range(10, -7), 39, 40, 49, 50, 60]],
  ['Orthodox Easter', [-48, ...range(6, -3), 49, 50]],
  ['the lunar new year', range(22, -7)],
];

const listYearlyRules = lazy((): SpecialDay[] => [
  ...MONTH_LENGTHS.flatMap((length, month) => [
    ...range(length, 1).map((day) => ({ month, day })),
    ...[0, 1].flatMap((after) =>
      [1, 2, 3, 4, -1].flatMap((week) =>
        range(7).map((weekday) => ({ month, weekday, week, after })),
      ),
    ),
  ]),
  ...FEAST_DAYS.flatMap(([feast, days]) => days.map((after) => ({ feast, after }))),
]);

/** The days beside the holidays and events. */
function listHolidayRules(holidays: readonly Holiday[]): SpecialDay[] {
  if (holidays.length === 0) return [];
  const names = [null, ...holidays.map(({ name }) => name)];
  return [
    { bridge: true },
    ...names.flatMap((holiday) => [-1, 1, -2, 2, -3].map((after) => ({ holiday, after }))),
  ];
}

/** The days that stand apart in the same direction year after year, such as holidays that nobody named, and the days beside those that were named. */
export function findSpecialDays(
  { calendar, holidays }: Problem,
  { from, to, specialDays }: Findings,
  run: Run,
): SpecialDay[] {
  const surprises = standardized(estimateShocks(run).value);
  const spread = robustSpread(surprises);
  const days = dayNumbers(calendar, to).slice(from, to);
  const left = new Map(
    days.flatMap((day, t) => (surprises[t] === 0 ? [] : [[day, surprises[t] / spread]])),
  );
  const years = listYears(calendar, from, to);
  const daysIn = (rule: SpecialDay) => listSpecialDays(rule, holidays, years);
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
  const yearly =
    days[days.length - 1] - days[0] > 365 * (FEWEST_YEARS - 1) ? listYearlyRules() : [];
  let rules = [...listHolidayRules(holidays), ...yearly].map((rule) => ({
    rule,
    dates: daysIn(rule),
    strength: 0,
  }));
  while (found.length < MOST_DAYS) {
    rules = rules
      .map((one) => ({ ...one, strength: strength(one.dates) }))
      .filter((one) => one.strength > SPECIAL_DAY_THRESHOLD);
    if (rules.length === 0) break;
    // Of rules that are about as strong, the first is the most general.
    const strongest = Math.max(...rules.map((one) => one.strength));
    const isStrong = (one: (typeof rules)[number]) =>
      one.strength >= ('month' in one.rule || 'feast' in one.rule ? 1 : 0.999) * strongest;
    const { rule } = rules.find(isStrong) ?? rules[0];
    found.push(rule);
    take(rule);
  }
  return found;
}
