import { isBlank, isValue, classify } from '../cells/classify.js';
import type { Row } from '../raw-table.js';
import type { Outline } from './outline.js';

/** Whether the row below the header gives units. One bare word might be a bad cell, so it does not. */
function isUnits({ cells }: Row, { valued }: Outline): boolean {
  if (cells.some(isValue)) return false;
  // A dash stands for no unit. In a lone column, it is a missing value.
  if (
    cells.length > 1 &&
    cells.every((cell) => isBlank(cell) || cell === '-') &&
    cells.some(isBlank)
  )
    return true;
  const words = valued.map((j) => cells[j]).filter((cell) => classify(cell) === 'text');
  const isBracketed = (cell: unknown) => /^(\(.*\)|\[.*\])$/.test(String(cell));
  const isError = (cell: unknown) => String(cell).startsWith('#');
  return words.some(isBracketed) || (words.length > 1 && !words.some(isError));
}

/** How many rows below the header describe the columns: one of units, or several of notes. */
export function countSubheadings(rows: readonly Row[], shape: Outline): number {
  const { valued } = shape;
  const kinds = valued.map((j) =>
    classify(rows.findLast(({ cells }) => isValue(cells[j]))?.cells[j]),
  );
  const describes = ({ cells }: Row) =>
    valued.some((j) => classify(cells[j]) === 'text') &&
    valued.every((j, k) => classify(cells[j]) !== kinds[k]);
  const count = valued.length > 1 ? rows.findIndex((row) => !describes(row)) : 0;
  return count > 1 ? count : Number(rows.length > 1 && isUnits(rows[0], shape));
}
