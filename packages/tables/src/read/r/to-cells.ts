import { formatDates, isInCalendar } from '@undula/calendar/internal';
import { UndulaError } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { formatClock } from '../cells/format-clock.js';
import { formatInstants } from '../cells/format-instants.js';
import { offsetIn } from '../cells/offset-in.js';
import { invalidFile } from '../file-errors.js';
import type { Cell } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { fromPosixlt } from './from-posixlt.js';
import { attribute, type RObject, TYPE } from './r-object.js';

/** These count days since 1970. All but the first are tsibble's. */
const DAYS: unknown[] = ['Date', 'yearmonth', 'yearquarter', 'yearweek'];

/** The values of an R vector, as its class means them. */
export function toCells(vector: RObject, name: string, settings: Settings): Cell[] {
  const column = `column ${describe(name)}`;
  const classes = attribute(vector, 'class');
  if (classes.includes('POSIXlt')) return toCells(fromPosixlt(vector), name, settings);
  const values = withoutMissingCodes(vector);
  if (!values || classes.includes('integer64')) {
    const kind = classes.length > 0 ? `of the class ${describe(classes[0])}` : 'not a plain vector';
    const remedy = 'Convert it in R with as.numeric, as.character or as.POSIXct.';
    throw new UndulaError(
      'INVALID_DATA',
      `The ${column} is ${kind}, which cannot be read. ${remedy}`,
    );
  }
  const each = <T>(convert: (value: number, i: number) => T) =>
    values.map((value, i) => (value === null ? null : convert(Number(value), i)));
  const times = (toTime: (value: number) => number) =>
    each((value, i) => {
      if (isInCalendar(toTime(value))) return toTime(value);
      throw new UndulaError('INVALID_DATA', `Row ${i + 1}, ${column}: ${value} is not a date.`);
    });
  const dates = (toTime: (value: number) => number) => formatDates(times(toTime));

  if (vector.type === TYPE.logical) return each((value) => value !== 0);
  if (classes.includes('factor')) {
    const levels = attribute(vector, 'levels');
    return each((code, i) => {
      if (code - 1 in levels) return levels[code - 1];
      throw invalidFile(`Row ${i + 1}, ${column}: the factor has no level ${code}.`);
    });
  }
  if (classes.includes('hms')) {
    return each((seconds) =>
      Number.isFinite(seconds) ? formatClock(Math.round(seconds * 1000)) : null,
    );
  }
  if (classes.some((kind) => DAYS.includes(kind))) return dates((days) => Math.floor(days) * 864e5);
  if (classes.includes('yearmon') || classes.includes('yearqtr')) {
    return dates((years) => new Date(0).setUTCFullYear(0, Math.round(12 * years)));
  }
  if (classes.includes('POSIXct')) {
    const zone = String(attribute(vector, 'tzone')[0] ?? '');
    const instants = times((seconds) => Math.round(seconds * 1000));
    // R's readers put times in UTC when the file gave no zone at all.
    if (zone === 'UTC' || zone === 'GMT') return formatDates(instants);
    if (offsetIn(zone)) return formatInstants(instants, zone, settings);
    settings.notify(
      warning('TIMES_IN_UTC', `Times in ${column} have no known time zone, and are given in UTC.`),
    );
    return formatDates(instants);
  }
  return [...values];
}

/** haven keeps the codes that SPSS declares missing, such as 999, among the values. */
function withoutMissingCodes(vector: RObject): RObject['values'] {
  const codes = new Set(attribute(vector, 'na_values'));
  const range = attribute(vector, 'na_range');
  if (codes.size + range.length === 0) return vector.values;
  const [low = NaN, high = NaN] = range.map(Number);
  const isInRange = (value: unknown) => typeof value === 'number' && value >= low && value <= high;
  return vector.values?.map((value) => (codes.has(value) || isInRange(value) ? null : value));
}
