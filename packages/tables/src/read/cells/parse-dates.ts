import { formatDates } from '@undula/calendar/internal';
import { describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { ambiguousFile } from '../file-errors.js';
import type { Settings } from '../read-options.js';
import { badCell, type Column } from './column.js';
import { type Dates, type Order, readDates } from './read-dates.js';
import { remembering } from './remembering.js';
import { splitDate } from './split-date.js';
import { withZone } from './with-zone.js';

const MINUTE = 60_000;

/** Parses a column of dates into ISO 8601 text. They may have been read already. */
export function parseDates(
  column: Column,
  settings: Settings,
  dates = readDates(column.cells, remembering(splitDate)),
): (string | null)[] {
  if (typeof dates === 'number') throw badCell(column, dates, 'a date');
  const { isMissing, offsets, zones, firstShort = Infinity, firstUnordered = Infinity } = dates;
  const order = settings.dateOrder ?? chooseOrder(column, dates, settings);
  const inUtc = !settings.keepZones && needsUtc(column, dates, settings);
  const written = dates.times[order];
  const times = new Array<number | null>(written.length);
  for (let i = 0; i < written.length; i++) {
    if (Number.isNaN(written[i])) throw noSuchDay(column, i, order);
    times[i] = isMissing[i] ? null : written[i] - (inUtc ? (offsets[i] ?? 0) * MINUTE : 0);
  }
  const text = formatDates(times);
  const short = order === 'ymd' ? Math.min(firstShort, firstUnordered) : firstShort;
  if (short < text.length) {
    settings.notify(
      warning(
        'TWO_DIGIT_YEAR',
        `${column.at(short)} has a two-digit year, and was read as ${text[short]}.`,
      ),
    );
  }
  if (!settings.keepZones || offsets.length + zones.length === 0) return text;
  return text.map((local, i) => {
    const offset = offsets[i];
    return local && withZone(local, offset === undefined ? undefined : offset * MINUTE, zones[i]);
  });
}

function noSuchDay(column: Column, i: number, order: Order): Error {
  const isUnordered = splitDate(String(column.cells.at(i)))?.unordered;
  if (!isUnordered) return badCell(column, i, 'a date');
  return badCell(column, i, `a date in the order ${order}`, {
    option: 'dateOrder',
    when: 'For another order',
  });
}

/** The order under which most cells are real days, if it is the only one. */
function chooseOrder(
  column: Column,
  { times, firstUnordered }: Dates,
  { notify }: Settings,
): Order {
  if (firstUnordered === undefined) return 'ymd';
  const sample = String(column.cells.at(firstUnordered));
  const orders: Order[] = ['dmy', 'mdy', 'ymd'];
  const failures = orders.map((order) => countNaN(times[order]));
  let best = orders.filter((_, k) => failures[k] === Math.min(...failures));
  // A short year comes first after the manner of ISO 8601, with hyphens.
  if (best.length > 1 && !/^\d\d-\d\d-\d\d\b/.test(sample)) {
    best = best.filter((order) => order !== 'ymd');
  }
  const [one, ...others] = best.map((order) => times[order]);
  const differs = (time: number, k: number) => others.some((other) => !Object.is(other[k], time));
  const i = others.length > 0 ? one.findIndex(differs) : -1;
  if (i < 0) return best[0];
  if (/^\d+\./.test(sample) && best[0] === 'dmy') {
    notify(
      warning('GUESSED_DATE_ORDER', `${column.at(i)} was read with the day first.`, {
        remedy: { option: 'dateOrder', value: best[1], when: 'If not so' },
      }),
    );
    return 'dmy';
  }
  const firsts = best.map((order) => ({ dmy: 'day', mdy: 'month', ymd: 'year' })[order]);
  throw ambiguousFile(
    `${column.at(i)} is ambiguous: the ${firsts.join(' or the ')} may come first. `,
    { option: 'dateOrder', choices: best },
  );
}

function countNaN(values: Float64Array): number {
  let count = 0;
  for (let i = 0; i < values.length; i++) if (Number.isNaN(values[i])) count++;
  return count;
}

/** Clock times are kept as written, unless changing offsets would put them out of step. */
function needsUtc(column: Column, { offsets, hasClock }: Dates, { notify }: Settings): boolean {
  const first = offsets.find((offset) => offset !== undefined);
  if (!hasClock || offsets.every((offset) => (offset ?? first) === first)) return false;
  notify(
    warning(
      'TIMES_IN_UTC',
      `Times in column ${describe(column.name)} have several offsets, and were put in UTC.`,
    ),
  );
  return true;
}
