import { isAbsent } from '@undula/calendar/internal';
import type { Cell } from '@undula/linalg-core';
import { type Columns, getColumn } from '@undula/linalg-core/internal/checks';

/** A number for each row, from 0, which rows share if they are alike. */
interface Coding {
  readonly codes: Int32Array;
  readonly count: number;
}

/** The search for roles asks about the same columns many times. */
const known = new WeakMap<Columns, Map<string, Coding>>();

/** How many different combinations of these columns' values the rows have. */
export function countDistinct(columns: Columns, names: readonly string[]): number {
  return encodeColumns(columns, [...new Set(names)]).count;
}

function encodeColumns(columns: Columns, names: readonly string[]): Coding {
  const codings = known.get(columns) ?? new Map<string, Coding>();
  const key = JSON.stringify(names);
  const coding =
    codings.get(key) ??
    (names.length === 1
      ? codeCells(getColumn(columns, names[0]))
      : codePairs(
          encodeColumns(columns, names.slice(0, -1)),
          encodeColumns(columns, names.slice(-1)),
        ));
  known.set(columns, codings.set(key, coding));
  return coding;
}

function codeCells(cells: ArrayLike<Cell>): Coding {
  const toKey = (cell: Cell) =>
    isAbsent(cell) ? null : cell instanceof Date ? cell.getTime() : cell;
  return code(cells.length, (row) => toKey(cells[row]));
}

function codePairs(left: Coding, right: Coding): Coding {
  if (left.count === left.codes.length) return left;
  return code(left.codes.length, (row) => left.codes[row] * right.count + right.codes[row]);
}

function code(rows: number, keyAt: (row: number) => unknown): Coding {
  const seen = new Map<unknown, number>();
  const codes = new Int32Array(rows);
  for (let row = 0; row < rows; row++) {
    const key = keyAt(row);
    codes[row] = seen.get(key) ?? seen.size;
    if (codes[row] === seen.size) seen.set(key, seen.size);
  }
  return { codes, count: seen.size };
}
