import { classify, isBlank, isValue } from '../cells/classify.js';
import type { Row } from '../raw-table.js';
import { commonest } from './commonest.js';
import { findHeaderOfTimes } from './heads-times.js';
import { filledCells, type Outline } from './outline.js';

const LONGEST_PREAMBLE = 60;

/** The index of the table's first row, below any title, comments and lines such as "Source: …". */
export function findStart(rows: readonly Row[], { used, valued }: Outline): number {
  const head = rows.slice(0, Math.min(LONGEST_PREAMBLE, rows.length - 1));
  const timed = findHeaderOfTimes(rows.slice(0, LONGEST_PREAMBLE));
  if (timed >= 0) return timed;
  const size = (i: number) => filledCells(rows[i]).length;
  const isNote = (i: number) => /^(#|\/\/).|:$/.test(filledCells(rows[i])[0]);
  const hasValues = (i: number) => rows[i].cells.some(isValue);
  const hasGapBelow = (i: number) => rows[i + 1].line > rows[i].line + 1;
  const isComment = (i: number) => {
    const [first] = filledCells(rows[i]);
    if (!first.startsWith('#')) return false;
    const isRemark = (k: number) => k >= 0 && /^#(\s|$)/.test(filledCells(rows[k])[0]);
    const fitsBelow = size(i) - Number(first === '#') === size(i + 1);
    // Of a block of remarks, only the last can name the columns.
    if (isRemark(i) && (isRemark(i + 1) || (isRemark(i - 1) && !fitsBelow))) return true;
    return !hasValues(i) && !fitsBelow && rows[i].cells.length !== rows[i + 1].cells.length;
  };
  const namesValues = (i: number) =>
    !isComment(i) && !hasValues(i) && valued.some((j) => classify(rows[i].cells[j]) === 'text');

  /** Whether row i is a title, given that row k below it could be the header. */
  const isAbove = (i: number, k: number) => {
    if (isNote(i)) return true;
    if (hasValues(i)) return size(i) < size(k) && size(i) < used.length;
    if (size(i) !== size(k)) return size(i) < size(k);
    if (head.slice(i, k).some((_, step) => hasGapBelow(i + step))) return true;
    // Above a lone column, only its wording tells a title from a name that has a bad cell below.
    return (
      size(k) === 1 && /\s/.test(filledCells(rows[i])[0]) && !/^\d/.test(filledCells(rows[k])[0])
    );
  };
  const width = commonest(rows.map(({ cells }) => cells.length));
  /** Whether row k names every column of values, below a short block of another shape. */
  const opensBlock = (k: number) =>
    k > 0 &&
    3 * k < rows.length + 3 &&
    size(k) > 1 &&
    valued.every((j) => classify(rows[k].cells[j]) === 'text') &&
    rows[k].cells.length === width &&
    head
      .slice(0, k)
      .every((_, i) =>
        hasGapBelow(k - 1)
          ? rows[i].cells[0] !== rows[k].cells[0]
          : rows[i].cells.length !== rows[k].cells.length,
      ) &&
    rows
      .slice(k + 1, k + 3)
      .some(({ cells }) => valued.every((j) => classify(cells[j]) !== 'text'));
  const header = head.findLastIndex(
    (_, k) => namesValues(k) && (opensBlock(k) || head.slice(0, k).every((_, i) => isAbove(i, k))),
  );
  if (header >= 0 && (size(header) > 1 || used.length === 1)) return header;
  if (header >= 0 && isOverRowNames(rows[header], rows[header + 1])) return header;

  let start = 0;
  const isTitle = (i: number) =>
    !hasValues(i) && size(i) === 1 && used.length > 1 && !isOverRowNames(rows[i], rows[i + 1]);
  while (start < head.length && (isTitle(start) || isComment(start))) start++;
  return start;
}

/** One name over two columns, as R writes a single column with its row names. */
function isOverRowNames(row: Row, next: Row): boolean {
  if (next.line !== row.line + 1 || filledCells(next).length !== 2) return false;
  const isShort = row.cells.length === 1 && !/\s/.test(String(row.cells[0]));
  return isBlank(row.cells[0]) || (isShort && next.cells.some(isValue));
}
