import { alignByTime } from '@undula/calendar';
import { range } from '@undula/linalg-core/internal/arrays';
import { isLog, timeColumns } from '../input/in-time-order.js';
import type { Source } from '../input/source.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { TimeFlags } from '../options/flags.js';

/**
 * The axis of all the groups' times; and for a log, whose groups' own rows do not show it, where it
 * ends. That is before any last rows without `values`, which are the future.
 */
export function commonSpan(
  source: Source,
  flags: TimeFlags,
  values: readonly string[],
  notices: DatedNotice[] = [],
): TimeFlags['span'] {
  const { time, step, timeZone, span } = flags;
  if (time === undefined) return undefined;
  const names = timeColumns(source, time);
  const align = (part: Source, axis = span?.axis) =>
    alignByTime(part.pick(names), names, { step, timeZone, aggregate: 'count', axis });
  const { axis, rows, notices: found } = align(source);
  // A group that is put on this axis does not look at the times again.
  notices.push(...found.filter(({ code }) => code === 'STRAY_TIME' || code === 'EPOCH_TIMES'));
  if (!isLog(flags)) return { axis };
  const columns = Object.values(source.pick(values));
  const valued = range(source.rows).filter((row) => columns.some((cells) => cells[row] != null));
  if (valued.length === 0 || valued.length === source.rows) return { axis, length: rows.length };
  const past = align(source.take(valued), axis).rows.length;
  const future = rows.findIndex((row, i) => row !== null && i >= past);
  return { axis, length: future < 0 ? rows.length : future };
}
