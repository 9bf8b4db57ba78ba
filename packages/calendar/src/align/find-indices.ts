import type { Table } from '@undula/linalg-core';
import { toColumns } from '@undula/linalg-core/internal/checks';
import type { TimeAxis } from '../axis/time-axis.js';
import { readAxis } from './align-by-time.js';
import { placeRows } from './place-rows.js';

/** The index on an axis of each row of a table's columns of times, or NaN for a row without one. */
export function findIndices(table: Table, names: readonly string[], axis: TimeAxis): number[] {
  const { times } = readAxis(toColumns('table', table), names, { axis }, () => undefined);
  return placeRows(names.join(), times, axis);
}
