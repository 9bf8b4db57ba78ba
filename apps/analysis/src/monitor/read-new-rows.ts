import { findIndices } from '@undula/calendar/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { attempt, failure } from '@undula/linalg-core/internal/checks';
import { extent } from '@undula/linalg-core/internal/statistics';
import { timeColumns } from '../input/in-time-order.js';
import { alignLater } from '../input/later-rows.js';
import { prepareMerging } from '../input/prepare-rows.js';
import type { Reader } from '../input/reader.js';
import { readNumbers } from '../input/series.js';
import { type SeriesRows, splitSeries, toLong } from '../input/split-series.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { MonitorFlags, Watched, WatchedTable } from './watched.js';

/** The values of a series that its monitor has not seen. Without times, those are the rows beyond its length. */
function readNewValues(
  { context, watcher }: Watched,
  { rows, value }: SeriesRows,
  flags: MonitorFlags,
  notices: DatedNotice[],
): Float64Array {
  const { time, axis } = context;
  const { length } = watcher;
  if (time === null || !axis) {
    if (rows.rows < length)
      throw failure(
        'INVALID_DATA',
        `The file has no times, and fewer than the ${length} rows that were seen, so it is not plain which are new.`,
      );
    return readNumbers(rows, value).subarray(length);
  }
  const names = timeColumns(rows, time);
  const indices = findIndices(rows.pick(names), names, axis);
  const cells = rows.column(value);
  const last = extent(indices.filter((_, row) => cells[row] != null))[1];
  // Last rows with only covariates are a plan, and have yet to be filled in.
  const plans = Object.keys(rows.table).filter((name) => name !== value && !names.includes(name));
  const isPlanned = (row: number) =>
    indices[row] > last && plans.some((name) => rows.table[name][row] != null);
  const later = range(rows.rows).filter((row) => indices[row] >= length && !isPlanned(row));
  if (later.length === 0) return new Float64Array();
  return readNumbers(
    alignLater(rows.take(later), { ...context, values: [value] }, length, notices, flags),
    value,
  );
}

/** Reads a table as the saved monitors' own was read. A series that has no monitor yet is left to the caller. */
export async function readNewRows(
  { roles, all }: WatchedTable,
  read: Reader,
  flags: MonitorFlags,
  notices: DatedNotice[],
) {
  if (!roles)
    throw failure(
      'INVALID_FILE',
      'These monitors were saved from lines of JSON, and can go on only with such lines.',
    );
  const { rules, axis } = all[0].context;
  const source = await read({ labels: roles.groups, zones: true, lenient: true }, notices);
  const stacked = toLong(source, roles, flags, { later: true });
  for (const name of [...stacked.roles.time, ...stacked.roles.values, ...stacked.roles.groups])
    stacked.source.resolve(name);
  // A last step that is still being filled must wait for the next run.
  const merged = prepareMerging(
    stacked.source,
    stacked.roles,
    { ...rules, span: axis ? { axis } : undefined },
    notices,
  );
  const series = splitSeries({ ...stacked, source: merged.source });
  const values = all.map((watched) => {
    const rows = series.get(watched.group);
    return rows ? attempt(() => readNewValues(watched, rows, flags, notices)) : new Float64Array();
  });
  const known = new Set(all.map(({ group }) => group));
  return {
    values,
    others: [...series].filter(([group]) => !known.has(group)),
    roles: stacked.roles,
  };
}
