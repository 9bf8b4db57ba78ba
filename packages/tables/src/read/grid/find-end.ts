import { isValue, classify } from '../cells/classify.js';
import type { Grid, Rows } from './grid.js';
import { filledCells, type Outline } from './outline.js';

const TOTAL = /^(grand total|totals?|totale|totaal|sum|summe|gesamt|average|mean):?$/i;
const NOTE = /^(#\s|\*|©|\(\d+ rows|(sources?|notes?|quelle|fonte|fuente|total)\s?:)/i;

/** How many of these rows of a grid hold data, above any totals and notes. */
export function findEnd(grid: Grid, rows: Rows, { used, valued }: Outline): number {
  const isFooter = (i: number) => {
    const [row, above] = [grid.rowAt(rows[i]), grid.rowAt(rows[i - 1])];
    const [label, ...others] = filledCells(row);
    if (classify(label) !== 'text') return false;
    if (NOTE.test(label)) return true;
    if (TOTAL.test(label) && others.some(isValue)) {
      // A label that recurs is a category.
      return !rows.some((other, k) => k !== i && grid.rowAt(other).cells.includes(label));
    }
    if (others.length > 0 || valued.length === 0) return false;
    const isApart = row.line > above.line + 1;
    const isProse = /\p{L}{2}.*\s/u.test(label.slice(0, 100));
    if (used.length === 1)
      return isProse && (isApart || classify(filledCells(above)[0]) === 'text');
    return isApart || (isProse && (row.cells.length === 1 || valued.includes(used[0])));
  };
  let end = rows.length;
  const earliest = Math.max(1, end - 30);
  while (end > earliest && isFooter(end - 1)) end--;
  return end;
}
