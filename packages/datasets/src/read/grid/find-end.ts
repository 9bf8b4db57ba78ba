import { isValue, kindOf } from '../cells/kind-of.js';
import type { Row } from '../raw-table.js';
import { filledCells, type Outline } from './outline.js';

const TOTAL = /^(grand total|totals?|totale|totaal|sum|summe|gesamt|average|mean):?$/i;
const NOTE = /^(#\s|\*|©|\(\d+ rows|(sources?|notes?|quelle|fonte|fuente|total)\s?:)/i;

/** The index past the last row of data, above any totals and notes. */
export function findEnd(rows: readonly Row[], { used, valued }: Outline): number {
  const isFooter = (i: number) => {
    const [label, ...others] = filledCells(rows[i]);
    if (kindOf(label) !== 'text') return false;
    if (NOTE.test(label)) return true;
    if (TOTAL.test(label) && others.some(isValue)) {
      // A label that recurs is a category.
      return !rows.some((row, k) => k !== i && row.cells.includes(label));
    }
    if (others.length > 0 || valued.length === 0) return false;
    const isApart = rows[i].line > rows[i - 1].line + 1;
    const isProse = /\p{L}{2}.*\s/u.test(label.slice(0, 100));
    if (used.length === 1)
      return isProse && (isApart || kindOf(filledCells(rows[i - 1])[0]) === 'text');
    return isApart || (isProse && (rows[i].cells.length === 1 || valued.includes(used[0])));
  };
  let end = rows.length;
  const earliest = Math.max(1, end - 30);
  while (end > earliest && isFooter(end - 1)) end--;
  return end;
}
