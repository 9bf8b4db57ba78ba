import type { Cell } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { alignLater, hasTimes } from '../../input/later-rows.js';
import { Source } from '../../input/source.js';
import type { SeriesRows } from '../../input/split-series.js';
import type { ReadySeries } from './series.js';

const isGiven = (cell: Cell) => cell != null;

/** Whether a series has covariates, and no value yet. */
export function isLaunch({ rows, value }: SeriesRows, covariates: readonly string[]): boolean {
  const hasAny = (names: readonly string[]) =>
    Object.values(rows.pick(names)).some((cells) => cells.some(isGiven));
  return rows.find(value) !== undefined && !hasAny([value]) && hasAny(covariates);
}

/** A series with only future rows, on the axis of its table's `longest` one. Its forecast begins at its first row after that one's end. Rows from another file are not the table's own future. */
export function readyLaunch(
  { rows, value }: SeriesRows,
  covariates: readonly string[],
  longest: ReadySeries,
  isInTable: boolean,
): ReadySeries {
  const end = longest.y.length;
  const given = new Source(rows.pick(covariates));
  const names = given.names.filter((name) => given.column(name).some(isGiven));
  const context = { ...longest.context, columns: [value, ...names], values: [value] };
  // The times before its first row are not missing, so their notice is dropped.
  const placed = hasTimes(rows, context)
    ? alignLater(rows, { ...context, values: [] }, 0, [])
    : new Source(
        Object.fromEntries(
          names.map((name) => [name, [...range(end).map(() => null), ...given.column(name)]]),
        ),
      );
  const own = new Source(placed.pick(names));
  const first = range(own.rows).find(
    (time) => time >= end && names.some((name) => isGiven(own.table[name][time])),
  );
  const start = first ?? own.rows;
  const future =
    first === undefined || !isInTable ? undefined : own.take(range(own.rows - start, start));
  return {
    y: new Float64Array(start).fill(NaN),
    covariates: own.table,
    future,
    context: { ...context, future: future?.table },
    notices: [],
  };
}
