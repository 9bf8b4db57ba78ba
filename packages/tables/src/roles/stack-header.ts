import { type Cell, UndulaError } from '@undula/linalg-core';
import { listNames } from '@undula/linalg-core/internal/checks';
import type { ReadOptions } from '../read/read-options.js';
import { labelsOfRows } from './group-rows.js';
import { datesInNames, isDateName, timeInName, timesInNames } from './header-times.js';

/** A long table, and for each of its rows the row of the wide one that it came from. */
export interface Stacked {
  readonly table: Readonly<Record<'series' | 'time' | 'value', readonly Cell[]>>;
  readonly rows: readonly number[];
}

function findHeadings(names: readonly string[]): string[] {
  const dated = names.filter(isDateName);
  const timed = names.filter((name) => timeInName(name) !== undefined);
  if (dated.length + timed.length > 0) return dated.length >= timed.length ? dated : timed;
  throw new UndulaError(
    'INVALID_DATA',
    `The header must hold times, but its columns are ${listNames(names)}.`,
  );
}

/** A table with a row a series and its times in the header, as a long one. Without `groups`, the rows are named by number. */
export function stackHeader(
  table: Readonly<Record<string, readonly Cell[]>>,
  { groups, values }: { groups: readonly string[]; values?: readonly string[] },
  options: Pick<ReadOptions, 'dateOrder'> = {},
): Stacked {
  const headings =
    values ?? findHeadings(Object.keys(table).filter((name) => !groups.includes(name)));
  const times = headings.every(isDateName)
    ? datesInNames(headings, options)
    : timesInNames(headings);
  const columns = headings.map((name) => table[name]);
  const labels =
    groups.length > 0
      ? labelsOfRows(groups.map((name) => table[name]))
      : columns[0].map((_, row) => `row ${row + 1}`);
  const width = headings.length;
  const rows = Array.from({ length: labels.length * width }, (_, i) => Math.floor(i / width));
  return {
    table: {
      series: rows.map((row) => labels[row]),
      time: rows.map((_, i) => times[i % width] ?? null),
      value: rows.map((row, i) => columns[i % width][row]),
    },
    rows,
  };
}
