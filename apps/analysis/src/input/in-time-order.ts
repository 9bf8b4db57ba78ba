import { alignByTime, type TimeAxis } from '@undula/calendar';
import type { Cell, ClockChange } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { argument, phrase, warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { usageError } from '../errors/usage-error.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { TimeFlags } from '../options/flags.js';
import { list } from '../options/list.js';
import { Source } from './source.js';

/** The columns of `--time`: one, or several with commas between. */
export function timeColumns(source: Source, time: string | undefined): string[] {
  if (time === undefined) return [];
  return (source.find(time) === undefined ? list(time) : [time]).map((name) =>
    source.resolve(name),
  );
}

/** Every name that `--time` could stand for, before the file is read. */
export const timeNames = (time: string | null | undefined): string[] =>
  time ? [time, ...list(time)] : [];

export interface Ordered {
  readonly source: Source;
  readonly axis: TimeAxis | null;
  readonly clockChanges: readonly ClockChange[];
}

/** The rows with one for each time of `--time`, or as they stand without it. `values` are the columns to be modelled. */
export function inTimeOrder(
  source: Source,
  flags: TimeFlags,
  values: readonly string[],
  notices: DatedNotice[],
): Ordered {
  const { time, step, timeZone, absent, span } = flags;
  const aggregate = flags.aggregate === 'auto' ? 'sum' : flags.aggregate;
  const own = values.flatMap((name) => source.find(name) ?? []);
  if (time === undefined) {
    const given = Object.entries({ step, timeZone, absent, aggregate }).find(([, value]) => value);
    if (given)
      throw usageError(phrase`${argument(given[0])} needs a column of times.`, { option: 'time' });
    return { source: withoutNegatives(source, own, flags, notices), axis: null, clockChanges: [] };
  }
  const names = timeColumns(source, time);
  const aligned = alignByTime(source.table, names, {
    step,
    timeZone,
    absent,
    aggregate,
    values: own,
    ...span,
  });
  notices.push(...aligned.notices);
  const { table, axis, clockChanges } = aligned;
  const origin = {
    rows: aligned.rows.map((row) => (row === null ? null : source.fileRow(row))),
    time: names.join(','),
  };
  const ordered = new Source(table, [...new Set([...source.names, ...Object.keys(table)])], origin);
  return { source: withoutNegatives(ordered, own, flags, notices), axis, clockChanges };
}

/** Case reports correct earlier counts by negative ones. */
function withoutNegatives(
  source: Source,
  values: readonly string[],
  { negative }: TimeFlags,
  notices: DatedNotice[],
): Source {
  if (negative === undefined) return source;
  const isNegative = (cell: Cell) => typeof cell === 'number' && cell < 0;
  const replaced = values.map((name) => {
    const cells = source.table[name];
    const count = cells.filter(isNegative).length;
    if (count > 0)
      notices.push(
        warning(
          'NEGATIVE_VALUES',
          `Took ${counted(count, 'negative value')} of ${describe(name)} as ${negative}, first in ${source.describeRow(cells.findIndex(isNegative))}.`,
        ),
      );
    return [
      name,
      cells.map((cell) => (isNegative(cell) ? (negative === 'zero' ? 0 : null) : cell)),
    ] as const;
  });
  return new Source(
    { ...source.table, ...Object.fromEntries(replaced) },
    source.names,
    source.origin,
  );
}

/** Whether the rows are a log of events, in which a time without a row is a zero. */
export const isLog = ({ absent, aggregate }: TimeFlags): boolean =>
  absent === 'zero' || aggregate === 'count';
