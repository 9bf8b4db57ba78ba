import { type Cell, UndulaError } from '@undula/linalg-core';
import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { extent, sum } from '@undula/linalg-core/internal/statistics';
import { utcDate, HOUR, calendarYear } from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';
import { monthNumber } from '../dates/month-number.js';
import { exactDate } from './compact.js';
import { parseDuration } from './durations.js';
import {
  badTime,
  type ColumnTimes,
  datesOfWeeks,
  isAbsent,
  readColumn,
  type Reading,
} from './read-column.js';
import { partNamed, type TimePart } from './time-parts.js';

type Named = readonly [name: string, cells: ArrayLike<Cell>];

/** One time from several columns: a date and its time of day, or a year and its parts. */
export function joinColumns(columns: readonly Named[], reading: Reading): ColumnTimes {
  const isYear = ([name, cells]: Named) =>
    partNamed(name) === 'year' ||
    Array.from(cells).every((cell) => isAbsent(cell) || /^(18|19|20|21)\d\d$/.test(String(cell)));
  const isDate = ([name, cells]: Named) => {
    const sample = Array.from(cells).find((cell) => !isAbsent(cell));
    return (
      partNamed(name) !== 'hour' &&
      (sample instanceof Date || /^\d{4}-\d\d-\d\d|^\d{8}$/.test(String(sample)))
    );
  };
  const base = columns.find(isDate) ?? columns.find(isYear);
  if (!base)
    throw new UndulaError(
      'INVALID_DATA',
      `One of ${listNames(columns.map(([name]) => name))} must hold a date or a year.`,
    );
  const rest = columns.filter((column) => column !== base);
  const dates = isDate(base) ? readColumn(...base, reading) : fromYear(base, rest, reading);
  const clocks = rest.map((column, i) => readClock(column, i));
  const values = dates.values.map((date, row) => date + sum(clocks.map((clock) => clock[row])));
  return { kind: 'date', values, spelling: dates.spelling, timeZone: dates.timeZone };
}

/** A part's numbers. Months may have their names, and quarters and weeks their letter. */
function readPartNumbers([name, cells]: Named, part: string): number[] {
  return Array.from(cells, (cell, row) => {
    if (isAbsent(cell)) return NaN;
    const text = String(cell).trim();
    const value = /^[QWM]?\d+$/i.test(text)
      ? Number(text.replace(/^\D/, ''))
      : monthNumber(text.replace(/\.$/, ''));
    if (value === undefined) throw badTime(name, row, cell, `the number of a ${part}`);
    return value;
  });
}

/** The dates of a year and its parts, which it takes off `rest`. */
function fromYear(year: Named, rest: Named[], reading: Reading): ColumnTimes {
  const years = readPartNumbers(year, 'year');
  const take = (...parts: (TimePart | undefined)[]) => {
    const i = rest.findIndex(([name]) => parts.includes(partNamed(name)));
    return i < 0 ? undefined : rest.splice(i, 1)[0];
  };
  const column = take('month', 'week', 'quarter', 'dayOfYear') ?? take('day', undefined);
  if (!column)
    throw new UndulaError(
      'INVALID_DATA',
      `${describe(year[0])} needs a month, a week, a quarter or a day beside it.`,
    );
  const numbers = readPartNumbers(column, 'month, week, quarter or day');
  const [, largest] = extent(numbers);
  const named = partNamed(column[0]);
  const guessed =
    largest <= 4 && new Set(years).size > 1
      ? 'quarter'
      : largest <= 12
        ? 'month'
        : largest <= 53
          ? 'week'
          : 'dayOfYear';
  const part = named === 'day' ? 'dayOfYear' : (named ?? guessed);
  if (!named)
    reading.notify(
      warning(
        'GUESSED_TIME_PART',
        `The column ${describe(column[0])} was read as the ${part === 'dayOfYear' ? 'day' : part} of the year.`,
      ),
    );
  if (part === 'week')
    return datesOfWeeks(
      column[0],
      years.map((each, row) =>
        Number.isNaN(each + numbers[row]) ? null : { year: each, week: numbers[row] },
      ),
      reading,
    );

  const dayColumn = part === 'month' ? take('day', undefined) : undefined;
  const days = dayColumn ? readPartNumbers(dayColumn, 'day') : years.map(() => 1);
  const values = years.map((each, row) => {
    if (Number.isNaN(each + numbers[row] + days[row])) return NaN;
    const date =
      part === 'dayOfYear'
        ? utcDate(each, 0, numbers[row])
        : exactDate(each, part === 'quarter' ? 3 * numbers[row] - 2 : numbers[row], days[row]);
    if (calendarYear(date) === each) return date;
    throw badTime(
      column[0],
      row,
      [each, numbers[row], ...(dayColumn ? [days[row]] : [])].join(', '),
      'parts of a real date',
    );
  });
  return { kind: 'date', values };
}

/** The milliseconds that a column adds to a date: a time of day, hours, HHMM, or minutes or seconds after those. */
function readClock([name, column]: Named, position: number): number[] {
  const cells = Array.from(column);
  const part = partNamed(name) ?? (['hour', 'minute', 'second'] as const).at(position);
  const unit = part === 'minute' ? 60_000 : part === 'second' ? 1000 : HOUR;
  const asClock = unit === HOUR && cells.some((cell) => typeof cell === 'number' && cell >= 100);
  return cells.map((cell, row) => {
    if (isAbsent(cell)) return NaN;
    // A time of day that a spreadsheet has put on a day of its own.
    const text = String(cell).replace(/^\d{4}-\d\d-\d\dT/, '');
    const span =
      typeof cell !== 'number'
        ? parseDuration(text)
        : asClock
          ? cell % 100 < 60
            ? Math.floor(cell / 100) * HOUR + (cell % 100) * 60_000
            : undefined
          : cell * unit;
    if (span === undefined || span < 0 || span > DAY)
      throw badTime(name, row, cell, 'times of day');
    return Math.round(span);
  });
}
