import { isAbsent, partNamed, readTimes } from '@undula/calendar/internal';
import { type Table, UndulaError } from '@undula/linalg-core';
import {
  checkOptions,
  type Columns,
  describe,
  getColumn,
  listNames,
  toColumns,
} from '@undula/linalg-core/internal/checks';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import { extent } from '@undula/linalg-core/internal/statistics';
import {
  holdsNumbers,
  isCounterName,
  isCovariateName,
  isDummy,
  isLabelName,
  isPriceName,
  isState,
  isTimeName,
  presentIn,
  VALUE_NAMES,
} from './column-kinds.js';
import { countDistinct } from './count-distinct.js';
import { fewestToTellApart, findGroups, withUnits } from './find-groups.js';
import { findPrices } from './find-prices.js';
import { findTime } from './find-time.js';
import { isDateName, timeInName } from './header-times.js';

/** What a table's columns are for. */
export interface Roles {
  /**
   * How the series are laid out. `long` has one column of values, in groups of rows if there are
   * several series. `columnPerSeries` has a column for each series. `columnPerDate` has a row for
   * each series, under a header of dates. `rowPerGene` has a row for each gene, under a header of
   * sampling times.
   */
  readonly layout: 'long' | 'columnPerSeries' | 'columnPerDate' | 'rowPerGene';
  /** The columns that make the time. Without any, the rows' order or the header is the time. */
  readonly time: readonly string[];
  /** The columns of values. */
  readonly values: readonly string[];
  /** The columns that tell the series apart. */
  readonly groups: readonly string[];
  /** The columns that may explain the values. */
  readonly covariates: readonly string[];
  /** Whether the last rows have covariates and no value, and so are the future. */
  readonly hasFuture: boolean;
  /** What was guessed, in words. */
  readonly guesses: readonly string[];
}

/** The roles that are known already. */
export type KnownRoles = Partial<Pick<Roles, 'time' | 'values' | 'groups' | 'covariates'>>;

const ROLES = ['time', 'values', 'groups', 'covariates'] as const;
/** A header of times has at least this many. */
const FEWEST_HEADINGS = 4;
/** With more columns of numbers than this, one that ends early is a series that was given up. */
const FEW = 4;

/**
 * Guesses a table's layout, and which of its columns hold the time, the values, the groups and the
 * covariates.
 *
 * @param table - The table, such as `readTable` gives.
 * @param known - Any roles that you know already. They are kept, and the others are guessed around
 * them.
 *
 * @example
 * ```ts
 * import { proposeRoles } from 'undula/tables';
 *
 * const day = ['2024-01-01', '2024-01-01', '2024-01-02', '2024-01-02'];
 * console.log(proposeRoles({ day, shop: ['a', 'b', 'a', 'b'], sold: [3, 9, 4, 7] }).guesses);
 * ```
 */
export function proposeRoles(table: Table, known: KnownRoles = {}): Roles {
  checkOptions('proposeRoles', known, ROLES);
  const columns = toColumns('table', table);
  const taken = ROLES.flatMap((role) => known[role] ?? []);
  for (const name of taken) getColumn(columns, name);
  const free = [...columns.byName.keys()].filter((name) => !taken.includes(name));
  const roles = byHeader(columns, free, known) ?? byColumns(columns, free, known);
  const guesses = describeGuesses(roles, known);
  const isPooled = (name: string) =>
    isLabelName(name) && !holdsRole(roles, name) && countDistinct(columns, [name]) > 1;
  const pooled = known.groups || roles.groups.length > 0 ? [] : free.filter(isPooled);
  if (pooled.length > 0) guesses.push(`The rows of every ${listNames(pooled)} are taken together.`);
  return deepFreeze({ ...roles, guesses });
}

type Proposal = Omit<Roles, 'guesses'>;

const holdsRole = (roles: Proposal, name: string) =>
  ROLES.some((role) => roles[role].includes(name));

/** The layouts whose times stand in the header. */
function byHeader(
  columns: Columns,
  free: readonly string[],
  known: KnownRoles,
): Proposal | undefined {
  if (known.time?.length || known.values?.length) return undefined;
  const isText = (name: string) => typeof presentIn(getColumn(columns, name), 1)[0] === 'string';
  const numeric = free.filter((name) => !isText(name));
  const isMost = (names: string[]) =>
    names.length >= FEWEST_HEADINGS && names.length > numeric.length / 2;
  const labels = free.filter((name) => isText(name) || isLabelName(name));
  const dated = numeric.filter(isDateName);
  const timed = numeric.filter((name) => timeInName(name) !== undefined);
  const values = isMost(dated) ? dated : timed;
  // Numbered columns beside a column of dates are series, such as stores.
  const hasTime = () =>
    findTime(
      columns,
      free.filter((name) => !values.includes(name)),
    ).some((name) => isText(name) || isTimeName(name));
  if (!isMost(values) || hasTime()) return undefined;
  const counted = values.every((name) => /^(d|day|week)[ _]?\d+$/i.test(name));
  const groups =
    known.groups ??
    fewestToTellApart(
      columns,
      [],
      labels.filter((name) => !values.includes(name)),
    );
  return {
    layout: values === dated || counted ? 'columnPerDate' : 'rowPerGene',
    time: [],
    values,
    groups,
    covariates: [],
    hasFuture: false,
  };
}

function byColumns(columns: Columns, free: readonly string[], known: KnownRoles): Proposal {
  const getCells = (name: string) => getColumn(columns, name);
  const time = known.time ?? findTime(columns, free);
  const untimed = free.filter((name) => !time.includes(name));
  const groups = known.groups ?? chooseGroups(columns, time, untimed, known);
  const isCalendar = (name: string) =>
    time.length > 0 && (partNamed(name) !== undefined || isTimeName(name));
  const all = untimed.filter((name) => !groups.includes(name) && holdsNumbers(getCells(name)));
  const plain = all.filter(
    (name) => !isCalendar(name) && !isLabelName(name) && !isCounterName(name),
  );
  const numeric = plain.length > 0 || known.values ? plain : all;
  const explains = (name: string) => isCovariateName(name) || isDummy(getCells(name));
  const candidates = numeric.some((name) => !explains(name))
    ? numeric.filter((name) => !explains(name))
    : numeric;
  const named = VALUE_NAMES.map((isNamed) => candidates.filter(isNamed)).find(
    (names) => names.length > 0,
  );
  const last = latestRow(columns, time);
  const goesOn = (name: string) => !isAbsent(getCells(name)[last]);
  const states = untimed.filter(
    (name) => !groups.includes(name) && !isCalendar(name) && isState(name, getCells(name)),
  );
  // Where a plan such as a promotion goes on, and one column of a few does not, that is the one to forecast.
  const ending = candidates.filter((name) => !goesOn(name));
  const isPlanned = [...numeric.filter(isCovariateName), ...states].some(goesOn);
  const awaited = isPlanned && ending.length === 1 && candidates.length <= FEW ? ending : undefined;
  // Among many columns, a dummy is one more series, of rare events.
  const values =
    known.values ??
    named ??
    awaited ??
    findPrices(numeric) ??
    (candidates.length > 2 ? numeric.filter((name) => !isCovariateName(name)) : candidates);
  if (values.length === 0)
    throw new UndulaError(
      'INVALID_DATA',
      `The table has no column of numbers to model. Its columns are ${listNames([...columns.byName.keys()])}.`,
    );

  const rest = numeric.filter((name) => !values.includes(name));
  const ends = !values.some(goesOn);
  const isKnownAhead = (name: string) => ends && goesOn(name);
  const planned = [...rest, ...states].filter(isKnownAhead);
  const isQuote = values.some(isPriceName);
  const covariates =
    known.covariates ?? (planned.length > 0 || isQuote ? planned : rest.filter(explains));
  const hasFuture = covariates.length > 0 && covariates.every(isKnownAhead);
  return {
    layout: values.length > 1 ? 'columnPerSeries' : 'long',
    time,
    values,
    groups,
    covariates,
    hasFuture,
  };
}

export function chooseGroups(
  columns: Columns,
  time: readonly string[],
  free: readonly string[],
  known: KnownRoles,
): string[] {
  const found = findGroups(columns, time, free);
  const leavesValue =
    known.values ??
    free.some((name) => !found.includes(name) && holdsNumbers(getColumn(columns, name)));
  const groups = leavesValue ? found : [];
  // A count of rows has no unit.
  return known.values?.join() === 'count' ? groups : withUnits(columns, groups, free);
}

function latestRow(columns: Columns, time: readonly string[]): number {
  if (time.length === 0) return columns.rows - 1;
  const { values } = readTimes(columns, time, { notify: () => undefined });
  return values.lastIndexOf(extent(values)[1]);
}

export function describeGuesses(
  { layout, time, values, groups, covariates, hasFuture }: Proposal,
  known: KnownRoles,
): string[] {
  const by = groups.length > 0 ? `, named by ${listNames(groups)}` : '';
  if (layout === 'columnPerDate' || layout === 'rowPerGene')
    return [
      `Each row is a series${by}, with its times in the header, from ${describe(values[0])} to ${describe(values.at(-1))}.`,
    ];
  return [
    !known.time &&
      (time.length > 0
        ? `The time is ${listNames(time)}.`
        : 'There is no column of times, so the rows are taken in order.'),
    !known.values &&
      (values.length > 1
        ? `Each of ${listNames(values, 5)} is a series.`
        : `The value is ${describe(values[0])}.`),
    !known.groups && groups.length > 0 && `There is a series for each ${listNames(groups)}.`,
    !known.covariates && covariates.length > 0 && `${listNames(covariates)} may explain it.`,
    hasFuture && 'The last rows have covariates and no value, so they are the future.',
  ].filter((guess) => guess !== false);
}
