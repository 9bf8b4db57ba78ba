import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { type Columns, getColumn, listNames } from '@undula/linalg-core/internal/checks';
import { type Notify, warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { DAY } from '../dates/gregorian.js';
import { Zone } from '../dates/zone.js';
import { joinColumns } from './join-columns.js';
import { type ColumnTimes, readColumn, type Reading } from './read-column.js';

/** A table's times. NaN is a row without one. */
export interface Times extends Omit<ColumnTimes, 'offsets'> {
  /** The instants of the dates, where a zone or changing offsets give them. `values` are then on the local clock. */
  readonly instants?: readonly number[];
}

/** Reads a time from one column or several, in any spelling. `timeZone` overrides a zone that the times name. */
export function readTimes(
  columns: Columns,
  names: readonly string[],
  reading: Reading & { readonly timeZone?: string },
): Times {
  const named = names.map((name) => [name, getColumn(columns, name)] as const);
  const { offsets = [], ...times } =
    named.length > 1 ? joinColumns(named, reading) : readColumn(...named[0], reading);
  if (times.kind === 'duration')
    return { ...times, values: overMidnight(times.values, reading.notify) };
  const timeZone = reading.timeZone ?? times.timeZone;
  if (times.kind === 'number') {
    if (reading.timeZone === undefined) return times;
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `A time zone needs dates, but ${listNames(names)} holds plain numbers.`,
      { remedy: { option: 'timeZone', value: null } },
    );
  }
  if (timeZone === undefined) {
    if (new Set(offsets.filter((offset) => offset !== undefined)).size < 2) return times;
    return { ...times, instants: times.values.map((clock, row) => clock - (offsets[row] ?? 0)) };
  }
  const zone = Zone.named(timeZone);
  const instants = findInstants(times.values, offsets, zone);
  const values = times.values.map((clock, row) =>
    offsets[row] === undefined ? clock : instants[row] + zone.offsetAt(instants[row]),
  );
  return { ...times, values, instants, timeZone };
}

/** Of the two instants at which a clock shows a time, the rows' order says which is meant. It is NaN where there is none. */
function findInstants(
  clocks: readonly number[],
  offsets: readonly (number | undefined)[],
  zone: Zone,
): number[] {
  const rows = range(clocks.length).filter((row) => !Number.isNaN(clocks[row]));
  if (clocks[rows[0]] > clocks[rows[rows.length - 1]]) rows.reverse();
  const counts = new Map<number, number>();
  for (const row of rows) counts.set(clocks[row], (counts.get(clocks[row]) ?? 0) + 1);
  const instants = clocks.map(() => NaN);
  const seen = new Set<number>();
  let previous = -Infinity;
  for (const row of rows) {
    const [clock, offset] = [clocks[row], offsets[row]];
    const [early = NaN, late = early] =
      offset === undefined ? zone.findInstants(clock) : [clock - offset];
    const isLate = counts.get(clock) === 1 ? early < previous && previous < late : seen.has(clock);
    if (late !== early) seen.add(clock);
    previous = instants[row] = isLate ? late : early;
  }
  return instants;
}

/** Times of day that run on through midnight belong to the next day. */
function overMidnight(values: readonly number[], notify: Notify): readonly number[] {
  const present = values.filter((value) => !Number.isNaN(value));
  const changes = present.slice(1).map((value, i) => value - present[i]);
  const falls = changes.filter((change) => change < 0);
  const wraps =
    falls.length > 0 &&
    falls.length < changes.length / 2 &&
    falls.every((fall) => fall <= -DAY / 2);
  if (!wraps || present.some((value) => value > DAY)) return values;
  notify(
    warning(
      'PAST_MIDNIGHT',
      `The times of day pass midnight ${counted(falls.length, 'time')}, and were read as running on into the next day.`,
    ),
  );
  let [days, previous] = [0, -Infinity];
  return values.map((value) => {
    if (value < previous) days++;
    if (!Number.isNaN(value)) previous = value;
    return value + days * DAY;
  });
}
