import { classify, isBlank, isValue } from '../cells/classify.js';
import type { Row } from '../raw-table.js';
import { findTimeHeadings } from './heads-times.js';
import type { Outline } from './outline.js';

/** A time of day, a duration or a week, which stays text but is data. */
const isLabel = (cell: unknown) => /^(\d+:\d\d(:[\d.]+)?|\d{4}-?W\d\d?)$/.test(String(cell));

/** Whether the first row names the columns. */
export function isHeader([first, next]: readonly Row[], { valued }: Outline): boolean {
  const { cells } = first;
  if (findTimeHeadings(first, next) >= 0) return true;
  if (valued.length === 0) {
    return cells.some(
      (cell, j) => classify(cell) === 'text' && !(isLabel(cell) && isLabel(next?.cells[j])),
    );
  }
  // Over a lone column, "12x" is a mistyped number.
  if (cells.length === 1 && /^[-+]?\d\S*$/.test(String(cells[0]))) return false;
  if (valued.some((j) => classify(cells[j]) === 'text')) return true;
  if (next === undefined || cells.length === 1) return false;
  if (!cells.some(isValue) && cells.some((cell) => classify(cell) === 'text')) {
    return (
      cells.length < next.cells.length ||
      isBlank(cells[0]) ||
      (!cells.some(isBlank) && !cells.includes('NA'))
    );
  }
  // Dates over numbers head a wide table, however many columns of labels it has.
  const dated = cells.flatMap((cell, j) =>
    classify(cell) === 'date' ? [classify(next.cells[j])] : [],
  );
  if (dated.length > 1 && dated.includes('number') && !dated.includes('date')) return true;
  // So does one date, or rising numbers, with a label or a blank in the corner.
  if (isValue(cells[0])) return false;
  const names = cells.slice(1);
  if (
    names.every((cell, j) => classify(cell) === 'date' && classify(next.cells[j + 1]) !== 'date')
  ) {
    return true;
  }
  if (isBlank(cells[0]) && names.every((cell, j) => String(cell) === String(j))) return true;
  const areYears = (row: readonly unknown[]) =>
    row.every(
      (cell, j) => /^(1[89]|20)\d\d$/.test(String(cell)) && !(Number(row[j - 1]) >= Number(cell)),
    );
  return names.length > 1 && areYears(names) && !areYears(next.cells.slice(1));
}
