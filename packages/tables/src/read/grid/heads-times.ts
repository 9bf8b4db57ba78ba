import { differences } from '@undula/calendar/internal';
import { classify, isBlank, isValue } from '../cells/classify.js';
import type { Cell, Row } from '../raw-table.js';
import { filledCells } from './outline.js';

const isYear = (cell: Cell | undefined) => /^(1[89]|20|21)\d\d$/.test(String(cell));

/** Where a row's times begin, if it is labels and then years or dates over numbers. Otherwise −1. */
export function findTimeHeadings({ cells }: Row, next: Row | undefined): number {
  const from = cells.findIndex(isValue);
  const columns = cells.flatMap((cell, j) => (j >= from && !isBlank(cell) ? [j] : []));
  if (from < 0 || columns.length < 3 || !next) return -1;
  const areTimes = (row: readonly Cell[]) => {
    const times = columns.map((j) => row[j]);
    if (times.every((cell) => classify(cell) === 'date')) return true;
    const signs = new Set(differences(times.map(Number)).map(Math.sign));
    return from > 0 && times.every(isYear) && signs.size === 1 && !signs.has(0);
  };
  return areTimes(cells) && !areTimes(next.cells) ? from : -1;
}

/** The index of a header of times that stands below much shorter rows of notes, or −1. */
export function findHeaderOfTimes(rows: readonly Row[]): number {
  let widest = 0;
  return rows.findIndex((row, k) => {
    const size = filledCells(row).length;
    const isHeading = size >= 2 * widest && findTimeHeadings(row, rows.at(k + 1)) >= 0;
    widest = Math.max(widest, size);
    return isHeading;
  });
}
