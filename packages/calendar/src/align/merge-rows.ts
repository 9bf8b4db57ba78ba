import type { Cell, Notice } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { mean, sum } from '@undula/linalg-core/internal/statistics';
import { isAbsent } from '../spellings/read-column.js';

/** One cell from a step's rows. Numbers and booleans are summed or averaged; of anything else, the first stands. */
export function mergeCells(
  cells: ArrayLike<Cell>,
  rows: readonly number[],
  summing: boolean,
): Cell {
  const present = rows.map((row) => cells[row]).filter((cell) => !isAbsent(cell));
  const [first = null] = present;
  if (typeof first !== 'number' && !(typeof first === 'boolean' && summing)) return first;
  if (!summing && present.every((cell) => cell === first)) return first;
  return (summing ? sum : mean)(present.map(Number));
}

/** The latest value of a step's rows. */
export function lastCell(
  cells: ArrayLike<Cell>,
  rows: readonly number[],
  times: readonly number[],
): Cell {
  const latest = rows
    .toSorted((a, b) => times[a] - times[b])
    .findLast((row) => !isAbsent(cells[row]));
  return latest === undefined ? null : cells[latest];
}

/** Sums that are too small because some of their values are missing. `members` has each step's rows. */
export function incompleteSumNotices(
  members: readonly (readonly number[] | undefined)[],
  summed: readonly (readonly [string, ArrayLike<Cell>])[],
  labelAt: (index: number) => string | number,
): Notice[] {
  return summed.flatMap(([name, cells]) => {
    const isPartial = (rows: readonly number[] | undefined) =>
      new Set(rows?.map((row) => isAbsent(cells[row]))).size > 1;
    const first = members.findIndex(isPartial);
    return first < 0
      ? []
      : warning(
          'INCOMPLETE_SUM',
          `Some sums of ${describe(name)} lack a missing value, first that of ${labelAt(first)}.`,
        );
  });
}
