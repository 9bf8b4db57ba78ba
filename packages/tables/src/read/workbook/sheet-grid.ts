import { isBlank, isValue, classify } from '../cells/classify.js';
import { checkLimit, checkShape } from '../limits.js';
import type { Cell, Row } from '../raw-table.js';

/** The first and last row and column of merged cells, from 0. */
export interface Merge {
  readonly top: number;
  readonly left: number;
  readonly bottom: number;
  readonly right: number;
}

/** A sheet's cells as a reader finds them. Only cells with content count toward its extent. */
export class SheetGrid {
  /** The addresses of formulas that have no saved result. */
  readonly uncomputed: string[] = [];
  /** The rows, from 1, that the workbook says are totals. */
  readonly totals: number[] = [];
  private readonly cells: (Cell[] | undefined)[] = [];
  private readonly typed: (string[] | undefined)[] = [];
  private readonly merges: Merge[] = [];
  private width = 0;

  /** Checks the extent up to a cell, before anything is allocated for it. */
  reach(row: number, column: number): void {
    this.width = Math.max(this.width, column + 1);
    checkShape(Math.max(this.cells.length, row + 1), this.width);
  }

  set(row: number, column: number, cell: Cell, typed?: string): void {
    const value = typeof cell === 'string' ? cell.trim() : cell;
    if (isBlank(value)) return;
    this.reach(row, column);
    (this.cells[row] ??= [])[column] = value;
    if (typed !== undefined) (this.typed[row] ??= [])[column] = typed;
  }

  setUncomputed(row: number, column: number): void {
    this.reach(row, column);
    (this.cells[row] ??= [])[column] = null;
    this.uncomputed.push(columnLetters(column) + String(row + 1));
  }

  merge(range: Merge): void {
    this.merges.push(range);
  }

  toRows(): Row[] {
    this.fillMerges();
    const empty = new Array<Cell>(this.width).fill(null);
    return Array.from(this.cells, (cells, i) => ({
      line: i + 1,
      cells: cells ? empty.map((_, j) => cells[j] ?? null) : empty,
      typed: this.typed[i],
    }));
  }

  /** A merged label stands for each of its cells. A merged amount does not: it would count twice. */
  private fillMerges(): void {
    const counts = this.cells.map((cells) => cells?.filter(() => true).length ?? 0);
    const firstValued = this.cells.findIndex((cells, i) => counts[i] > 1 && cells?.some(isValue));
    let visited = 0;
    for (const { top, left, bottom, right } of this.merges) {
      const cell = this.cells[top]?.[left];
      // Alone in its row, it is a title or a note.
      if (cell === undefined || (counts[top] === 1 && right > left)) continue;
      const isKey =
        left === 0 ||
        this.cells[top]?.slice(0, left).every((other) => classify(other) !== 'number');
      const isLast = left >= (this.cells[top]?.length ?? 0) - 1;
      if (classify(cell) === 'number' && (right > left || !isKey || isLast)) continue;
      // Above another row of names, it heads a group of columns.
      if (right > left && bottom + 1 < firstValued) continue;
      for (let i = top; i <= Math.min(bottom, this.cells.length - 1); i++) {
        checkLimit('cells', (visited += Math.max(1, Math.min(right + 1, this.width) - left)));
        // A row that only the label reaches holds no data.
        if (!this.cells[i]) continue;
        for (let j = left; j <= Math.min(right, this.width - 1); j++) {
          this.set(i, j, cell, this.typed[top]?.[left]);
        }
      }
    }
  }
}

function columnLetters(column: number): string {
  if (column < 0) return '';
  return columnLetters(Math.floor(column / 26) - 1) + String.fromCharCode(65 + (column % 26));
}
