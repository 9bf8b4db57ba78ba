import { isBlank } from '../cells/classify.js';
import type { DecimalMark } from '../cells/plain-number.js';
import type { Cell, Cells, Row } from '../raw-table.js';

/** Rows by their position, so that those of a long text need not all exist at once. */
export interface Grid {
  readonly length: number;
  /** The file's own number for a row. */
  lineAt(i: number): number;
  widthAt(i: number): number;
  /** Past the end of a row, there is none. */
  cellAt(i: number, j: number): Cell | undefined;
  /** A short, plain number under this decimal mark, read where it stands. Otherwise ask `cellAt`. */
  numberAt?(i: number, j: number, mark: DecimalMark | ''): number | undefined;
  typedAt(i: number): Row['typed'];
  rowAt(i: number): Row;
}

/** Some rows of a grid, by their positions. */
export type Rows = Int32Array;

export function toGrid(rows: readonly Row[]): Grid {
  return {
    length: rows.length,
    lineAt: (i) => rows[i].line,
    widthAt: (i) => rows[i].cells.length,
    cellAt: (i, j) => rows[i].cells[j],
    typedAt: (i) => rows[i].typed,
    rowAt: (i) => rows[i],
  };
}

export function toRows(grid: Grid): Row[] {
  return Array.from({ length: grid.length }, (_, i) => grid.rowAt(i));
}

export function gridColumn(grid: Grid, rows: Rows, j: number): Cells {
  return {
    length: rows.length,
    at: (k) => grid.cellAt(rows[k], j) ?? null,
    numberAt: (k, mark) => grid.numberAt?.(rows[k], j, mark),
  };
}

/** The rows that hold something, and those that do not. */
export function partRows(grid: Grid): { filled: Rows; empty: Rows } {
  const filled = new Int32Array(grid.length);
  const empty: number[] = [];
  for (let i = 0; i < grid.length; i++) {
    if (isBlankRow(grid, i)) empty.push(i);
    else filled[i - empty.length] = i;
  }
  return { filled: filled.subarray(0, grid.length - empty.length), empty: Int32Array.from(empty) };
}

/** Whether a row holds nothing, from one of its columns on. */
export function isBlankRow(grid: Grid, i: number, from = 0): boolean {
  for (let j = from; j < grid.widthAt(i); j++) if (!isBlank(grid.cellAt(i, j))) return false;
  return true;
}
