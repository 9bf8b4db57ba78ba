import type { Cell, Cells } from '../raw-table.js';

export function mapCells<T>(cells: Cells, change: (cell: Cell, i: number) => T): T[] {
  const changed = new Array<T>(cells.length);
  for (let i = 0; i < cells.length; i++) changed[i] = change(cells.at(i) ?? null, i);
  return changed;
}

export const listCells = (cells: Cells): Cell[] => mapCells(cells, (cell) => cell);

/** The position of the first cell of text that passes a test, or −1. */
export function findText(cells: Cells, test: (text: string) => boolean): number {
  for (let i = 0; i < cells.length; i++) {
    const cell = cells.at(i);
    if (typeof cell === 'string' && test(cell)) return i;
  }
  return -1;
}
