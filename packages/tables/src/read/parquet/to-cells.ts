import { formatDates, isInCalendar } from '@undula/calendar/internal';
import type { Remedy } from '@undula/linalg-core';
import { describe, failure } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import type { SchemaElement } from 'hyparquet';
import { keepAsText } from '../cells/column.js';
import { formatClock } from '../cells/format-clock.js';
import { formatInstants } from '../cells/format-instants.js';
import { offsetIn } from '../cells/offset-in.js';
import type { Cell, Typed } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import type { Notes } from './column-notes.js';
import { periodStart } from './period-start.js';

const MILLISECONDS: Record<string, number> = {
  s: 1e3,
  ms: 1,
  us: 1e-3,
  ns: 1e-6,
  MILLIS: 1,
  MICROS: 1e-3,
  NANOS: 1e-6,
};

/** The values of a Parquet column, as its type means them. */
export function toCells(
  values: readonly unknown[],
  element: SchemaElement,
  notes: Notes | undefined,
  settings: Settings,
): { read: () => Cell[]; typed?: Typed } {
  const { zone, duration, period } = notes ?? {};
  const { logical_type: logical, converted_type: converted = '' } = element;
  const column = `column ${describe(element.name)}`;
  const invalid = (message: string, remedy?: Remedy) => failure('INVALID_DATA', message, remedy);
  const each = <T>(convert: (value: unknown, i: number) => T) =>
    values.map((value, i) =>
      value === null || value === undefined || Number.isNaN(value) ? null : convert(value, i),
    );
  const times = (toTime = (value: number) => value) =>
    each((value, i) => {
      const time = toTime(Number(value));
      if (isInCalendar(time)) return time;
      throw invalid(`Row ${i + 1}, ${column}: ${Number(value)} is not a date.`);
    });

  const readPeriods = (frequency: string) => {
    const start = periodStart(frequency);
    if (start) return formatDates(times(start));
    throw invalid(
      `The ${column} holds periods of ${describe(frequency)}, which cannot be read. Convert it in pandas with to_timestamp.`,
    );
  };
  const readInstants = () => {
    // Spark writes instants as INT96. Where pandas wrote them, its notes say whether they have a zone.
    const isInUtc =
      logical?.type === 'TIMESTAMP' ? logical.isAdjustedToUTC : element.type === 'INT96' && !notes;
    if (!zone || zone === 'UTC' || zone === 'GMT') {
      return zone || isInUtc ? formatInstants(times(), '+00:00', settings) : formatDates(times());
    }
    if (offsetIn(zone)) return formatInstants(times(), zone, settings);
    settings.notify(
      warning('TIMES_IN_UTC', `Times in ${column} have no known time zone, and are given in UTC.`),
    );
    return formatInstants(times(), '+00:00', settings);
  };
  const readPlain = () =>
    each((value, i): Cell => {
      if (typeof value === 'bigint') {
        if (!Number.isSafeInteger(Number(value)) && !isText()) {
          settings.notify(
            warning('ROUNDED_CODE', `Long numbers in ${column} were rounded.`, {
              remedy: keepAsText(element.name, 'If they are codes'),
            }),
          );
        }
        return Number(value);
      }
      if (typeof value === 'number')
        return element.type === 'FLOAT'
          ? shortest(value)
          : converted === 'DECIMAL'
            ? asDecimal(value)
            : value;
      if (typeof value === 'string' || typeof value === 'boolean') return value;
      throw invalid(`Row ${i + 1}, ${column} holds bytes, not a value. `, {
        option: 'select',
        when: 'To leave it out',
      });
    });
  const isText = () => {
    const { text = [] } = settings;
    return typeof text === 'function' ? text(element.name) : text.includes(element.name);
  };

  if (period) return { read: () => readPeriods(period) };
  if (converted === 'DATE') return { read: () => formatDates(times()) };
  if (logical?.type === 'DATE') return { read: () => formatDates(times((days) => days * 864e5)) };
  if (
    logical?.type === 'TIMESTAMP' ||
    converted.startsWith('TIMESTAMP') ||
    element.type === 'INT96'
  ) {
    return { read: readInstants };
  }
  const unit =
    logical?.type === 'TIME' ? logical.unit : (/^TIME_(.*)/.exec(converted)?.[1] ?? duration);
  if (unit)
    return {
      read: () => each((value) => formatClock(Math.round(Number(value) * MILLISECONDS[unit]))),
    };
  const { scale = 0 } = element;
  const spell = (value: unknown) => {
    if (typeof value === 'bigint') return String(value);
    return typeof value === 'number' && converted === 'DECIMAL' && scale < 20
      ? value.toFixed(scale)
      : undefined;
  };
  return { read: readPlain, typed: settings.text && values.map(spell) };
}

/** A single-precision 0.1 is 0.10000000149 as a double. */
function shortest(value: number): number {
  const short = Number(value.toPrecision(7));
  return Math.fround(short) === value ? short : value;
}

/** A wide decimal is rounded twice on its way to a double, which leaves 2499.9999999999995 for 2500. */
function asDecimal(value: number): number {
  const short = Number(value.toPrecision(15));
  return Math.abs(short - value) <= 3 * Number.EPSILON * Math.abs(value) &&
    !Number.isSafeInteger(value)
    ? short
    : value;
}
