import { type Cell, type Remedy, UndulaError } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { note, type Notify } from '@undula/linalg-core/internal/notices';
import type { Spelling } from '../axis/time-axis.js';
import { HOUR, toDate } from '../dates/dates.js';
import { startOfDay } from '../dates/gregorian.js';
import { splitPlainDate } from '../dates/plain-date.js';
import { compactDate, compactWeek } from './compact.js';
import { parseDuration } from './durations.js';
import { findEpochUnit } from './epochs.js';
import { partNamed } from './time-parts.js';
import { dateOfWeek, findWeekSystem, isWeekSystem, parseWeek, type YearWeek } from './weeks.js';

/** A column's times. NaN is a row without one. */
export interface ColumnTimes {
  readonly kind: 'number' | 'date' | 'duration';
  /** Numbers, or milliseconds on the clock as written. */
  readonly values: readonly number[];
  /** For dates: each one's offset from UTC where it has one, and the zone that they name. */
  readonly offsets?: readonly (number | undefined)[];
  readonly timeZone?: string;
  readonly spelling?: Spelling;
}

export interface Reading {
  /** How earlier rows were spelt, or how the user says that these are. `plain` keeps numbers as numbers. */
  readonly spelling?: Spelling | 'plain';
  readonly notify: Notify;
}

const ISO =
  /^(\d{4}-\d\d-\d\d)(?:[T ](\d\d:\d\d(?::\d\d(?:\.\d+)?)?)(Z|[+-]\d\d(?::?\d\d)?)?)?(?:\[([^\]]+)\])?$/;

/** A time that names no zone, as the reader gives it. */
const AS_READ = /^\d{4}-\d\d-\d\d(?:T\d\d:\d\d:[0-5]\d(?:\.\d{3})?(?:[+-]\d\d:\d\d)?)?$/;

export const isAbsent = (cell: Cell): boolean =>
  cell == null || cell === '' || Number.isNaN(cell instanceof Date ? cell.getTime() : cell);

export function badTime(
  name: string,
  row: number,
  cell: Cell,
  expected: string,
  remedy?: Remedy,
): UndulaError {
  return new UndulaError(
    'INVALID_DATA',
    `The times in ${describe(name)} must be ${expected}, but data row ${row + 1} holds ${describe(cell)}.`,
    { remedy },
  );
}

/** Reads a column in the spelling of its first time. */
export function readColumn(name: string, column: ArrayLike<Cell>, reading: Reading): ColumnTimes {
  const cells = Array.from(column).map((cell) =>
    isAbsent(cell) ? null : cell instanceof Date ? cell.toISOString() : cell,
  );
  const sample = cells.find((cell) => cell !== null) ?? 0;
  const each = <T>(expected: string, parse: (text: string) => T | null | undefined) =>
    cells.map((cell, row) => {
      const parsed =
        cell === null ? null : typeof cell === 'string' ? parse(cell.trim()) : undefined;
      if (cell !== null && parsed == null) throw badTime(name, row, cell, expected);
      return parsed ?? null;
    });
  if (typeof sample === 'number') return readNumbers(name, cells, reading);
  const toYear = (cell: Cell) => (cell === null ? NaN : parseYearSpan(String(cell)));
  if (!isWeekSystem(reading.spelling) && cells.every((cell) => toYear(cell) !== undefined))
    return { kind: 'number', values: cells.map(toYear) as number[] };
  const text = String(sample).trim();
  if (!ISO.test(text) && parseWeek(text))
    return datesOfWeeks(name, each('all weeks, such as 2020-W48', parseWeek), reading);
  if (parseDuration(text) !== undefined) {
    const values = each('all times of day or durations', parseDuration).map((span) => span ?? NaN);
    return { kind: 'duration', values, spelling: 'duration' };
  }
  const asRead = readAsWritten(cells);
  if (asRead) return asRead;
  const parts = each('all numbers or all dates', parseIso);
  return {
    kind: 'date',
    values: parts.map((part) => part?.clock ?? NaN),
    offsets: parts.map((part) => part?.offset),
    timeZone: parts.find((part) => part?.timeZone)?.timeZone,
  };
}

/** The first year of a season or a financial year: 2019/20, 2019-2020 or FY2019. */
function parseYearSpan(text: string): number | undefined {
  const [, named, first, next] =
    /^FY ?(\d{4})$|^(?:FY ?)?(\d{4}) ?[-–/] ?(?:\d\d)?(\d\d)$/.exec(text) ?? [];
  if (named) return Number(named);
  return (Number(first) + 1) % 100 === Number(next) ? Number(first) : undefined;
}

/** What `parseIso` makes of a column that the reader wrote, without a Date for each cell. */
function readAsWritten(cells: readonly Cell[]): ColumnTimes | undefined {
  const values = new Array<number>(cells.length).fill(NaN);
  const offsets = new Array<number | undefined>(cells.length).fill(undefined);
  for (let row = 0; row < cells.length; row++) {
    const cell = cells[row];
    if (cell === null) continue;
    const date = typeof cell === 'string' && AS_READ.test(cell) && splitPlainDate(cell);
    if (!date) return undefined;
    values[row] = startOfDay(date.first, date.second, date.third) + date.clock;
    if (Number.isNaN(values[row])) return undefined;
    if (date.offset !== undefined) offsets[row] = date.offset * 60_000;
  }
  return { kind: 'date', values, offsets };
}

function parseIso(text: string): { clock: number; offset?: number; timeZone?: string } | undefined {
  const [, day, time = '00:00', offset, timeZone] = (ISO.exec(text) ?? []) as (
    string | undefined
  )[];
  const clock = day ? toDate(`${day}T${time}`).getTime() : NaN;
  if (Number.isNaN(clock)) return undefined;
  if (!offset) return { clock, timeZone };
  const digits = offset.replace(/\D/g, '');
  const size = Number(digits.slice(0, 2)) * HOUR + Number(digits.slice(2)) * 60_000;
  return { clock, offset: offset.startsWith('-') ? -size : size, timeZone };
}

export function datesOfWeeks(
  name: string,
  weeks: readonly (YearWeek | null)[],
  reading: Reading,
): ColumnTimes {
  const known = weeks.filter((week) => week !== null);
  const spelling = isWeekSystem(reading.spelling)
    ? reading.spelling
    : findWeekSystem(known, reading.notify);
  const values = weeks.map((week, row) => {
    const date = week ? dateOfWeek(spelling, week) : NaN;
    if (week && Number.isNaN(date))
      throw badTime(name, row, `${week.year}-W${week.week}`, 'weeks that their years have', {
        option: 'step',
        choices: ['isoweek', 'epiweek'],
        when: 'For another kind of week',
      });
    return date;
  });
  return { kind: 'date', values, spelling };
}

/** Numbers are dates if every one of them spells one. */
function readNumbers(name: string, cells: readonly Cell[], reading: Reading): ColumnTimes {
  const values = cells.map((cell, row) => {
    if (cell === null || (typeof cell === 'number' && Number.isFinite(cell))) return cell ?? NaN;
    throw badTime(name, row, cell, 'all numbers or all dates');
  });
  const { spelling } = reading;
  const present = values.filter((value) => !Number.isNaN(value));
  if (spelling === 'plain' || present.length === 0) return { kind: 'number', values };
  const digits = String(present[0]).length;
  const areDates = present.every(
    (value) => String(value).length === digits && !Number.isNaN(compactDate(value)),
  );
  const saidWeeks = isWeekSystem(spelling) || (!spelling && partNamed(name) === 'week');
  if ((saidWeeks || (!areDates && !spelling)) && present.every(compactWeek))
    return datesOfWeeks(
      name,
      values.map((value) => compactWeek(value) ?? null),
      reading,
    );
  if (areDates) return { kind: 'date', values: values.map(compactDate), spelling: 'compact' };
  // One mistyped date would otherwise make 202312 be followed by 202313.
  const odd = values.findIndex((value) => !Number.isNaN(value) && Number.isNaN(compactDate(value)));
  const share =
    present.filter((value) => !Number.isNaN(compactDate(value))).length / present.length;
  if (spelling || (share > 0.9 && odd >= 0))
    throw badTime(name, Math.max(odd, 0), cells[Math.max(odd, 0)], 'dates, as the others are', {
      option: 'step',
      value: 1,
      when: 'For plain numbers',
    });
  const epoch = findEpochUnit(present);
  if (!epoch) return { kind: 'number', values };
  reading.notify(
    note('EPOCH_TIMES', `Read ${describe(name)} as ${epoch.name} since 1970, in UTC.`),
  );
  const times = values.map((value) => Math.round(value * epoch.milliseconds));
  return { kind: 'date', values: times, offsets: times.map(() => 0) };
}
