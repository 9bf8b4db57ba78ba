import { isAbsent } from '@undula/calendar/internal';
import type { Cell } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';

/** How many of a table's last rows, in time order, have all of their covariates and no value. */
export function countFutureRows(
  values: readonly ArrayLike<Cell>[],
  covariates: readonly ArrayLike<Cell>[],
): number {
  if (values.length === 0 || covariates.length === 0) return 0;
  const rows = range(values[0].length);
  const observed = rows.findLastIndex((row) => values.some((cells) => !isAbsent(cells[row]))) + 1;
  const described = rows
    .slice(observed)
    .some((row) => covariates.every((cells) => !isAbsent(cells[row])));
  return observed > 0 && described ? rows.length - observed : 0;
}
