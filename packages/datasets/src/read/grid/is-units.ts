import { isBlank, isValue, kindOf } from '../cells/kind-of.js';
import type { Row } from '../raw-table.js';
import type { Outline } from './outline.js';

/** Whether the row below the header gives units. One bare word might be a bad cell, so it does not. */
export function isUnits({ cells }: Row, { valued }: Outline): boolean {
  if (cells.some(isValue)) return false;
  // A dash stands for no unit. In a lone column, it is a missing value.
  if (
    cells.length > 1 &&
    cells.every((cell) => isBlank(cell) || cell === '-') &&
    cells.some(isBlank)
  )
    return true;
  const words = valued.map((j) => cells[j]).filter((cell) => kindOf(cell) === 'text');
  const isBracketed = (cell: unknown) => /^(\(.*\)|\[.*\])$/.test(String(cell));
  const isError = (cell: unknown) => String(cell).startsWith('#');
  return words.some(isBracketed) || (words.length > 1 && !words.some(isError));
}
