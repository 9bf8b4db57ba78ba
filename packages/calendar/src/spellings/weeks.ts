import { range } from '@undula/linalg-core/internal/arrays';
import { type Notify, warning } from '@undula/linalg-core/internal/notices';
import { extent, sum } from '@undula/linalg-core/internal/statistics';
import { utcDate, modulo, WEEK, weekdayIndex } from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';

export type WeekSystem = 'isoWeek' | 'epiWeek' | 'week52' | 'week53';

/** A week of a year, from 1, and days after its start. */
export interface YearWeek {
  readonly year: number;
  readonly week: number;
  readonly days?: number;
}

const SYSTEMS: Readonly<Record<WeekSystem, string>> = {
  isoWeek: 'ISO weeks, from Monday',
  epiWeek: 'epidemiological weeks, from Sunday',
  week52: '52 weeks a year, from 1 January',
  week53: '53 weeks a year, from 1 January',
};

export const isWeekSystem = (name: unknown): name is WeekSystem =>
  typeof name === 'string' && Object.hasOwn(SYSTEMS, name);

/** ISO and epidemiological years begin with the week that holds 4 January. */
function firstWeek(system: WeekSystem, year: number): number {
  if (system === 'week52' || system === 'week53') return utcDate(year, 0, 1);
  const fourth = utcDate(year, 0, 4);
  return fourth - modulo(weekdayIndex(fourth) + Number(system === 'epiWeek'), 7) * DAY;
}

function weeksIn(system: WeekSystem, year: number): number {
  return system === 'week53'
    ? 53
    : Math.floor((firstWeek(system, year + 1) - firstWeek(system, year)) / WEEK);
}

/** The date of a week, or NaN if its year has no such week. */
export function dateOfWeek(system: WeekSystem, { year, week, days = 0 }: YearWeek): number {
  return week >= 1 && week <= weeksIn(system, year)
    ? firstWeek(system, year) + (week - 1) * WEEK + days * DAY
    : NaN;
}

/** The system that has all of these weeks, and the fewest others between them. ISO's wins a tie. */
export function findWeekSystem(weeks: readonly YearWeek[], notify: Notify): WeekSystem {
  const [first, last] = extent(weeks.map(({ year }) => year));
  const systems = Object.keys(SYSTEMS) as WeekSystem[];
  const countWeeks = (system: WeekSystem) =>
    weeks.some((week) => Number.isNaN(dateOfWeek(system, week)))
      ? Infinity
      : sum(range(last - first, first).map((year) => weeksIn(system, year)));
  const lengths = systems.map(countWeeks);
  const system = systems[lengths.indexOf(Math.min(...lengths))];
  if (system !== 'isoWeek')
    notify(
      warning(
        'GUESSED_WEEKS',
        `The weeks were read as ${SYSTEMS[system]}, by which years have a week 53.`,
        {
          remedy: { option: 'step', choices: ['isoweek', 'epiweek'], when: 'If not so' },
        },
      ),
    );
  return system;
}

const LABELS = [
  /^(?<year>\d{4})(?:[-_/ ]?(?:W|wk|KW|EW|week) ?|[-/])(?<week>\d\d?)(?:-(?<day>[1-7]))?$/i,
  /^(?:W|wk|KW|EW|week) ?(?<week>\d\d?)[-_/, ]+(?<year>\d{4})$/i,
];

/** 2020-W48, 2020W48, 2020-W48-3, 2020-48 or W48 2020. */
export function parseWeek(text: string): YearWeek | undefined {
  const found = LABELS.map((pattern) => pattern.exec(text)?.groups).find(Boolean);
  return (
    found && {
      year: Number(found.year),
      week: Number(found.week),
      days: Number(found.day ?? 1) - 1,
    }
  );
}
