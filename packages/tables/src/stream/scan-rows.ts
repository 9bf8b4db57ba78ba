import { invalidFile } from '../read/file-errors.js';
import { QUOTED } from '../read/text/split-rows.js';
import type { TextHead } from './text-head.js';

/** A quote that is open for more characters than this is taken never to close. */
const LONGEST_ROW = 2 ** 20;

const QUOTED_CELL = new RegExp(` *${QUOTED}(?!")`, 'y');
const OPENING = / *"/y;

/** A row as it was typed, and the number of its first line in the file. */
export interface TypedRow {
  readonly line: number;
  readonly text: string;
}

/** Where the cell that begins at `from` ends, or −1 if its quote is not closed. */
function findCellEnd(row: string, from: number, delimiter: string): number {
  let after = from;
  OPENING.lastIndex = QUOTED_CELL.lastIndex = from;
  if (row.charCodeAt(from) <= 34 && OPENING.test(row)) {
    if (!QUOTED_CELL.test(row)) return -1;
    after = QUOTED_CELL.lastIndex;
  }
  const end = row.indexOf(delimiter, after);
  return end < 0 ? row.length : end;
}

/** The number of cells in a row, or 0 if a quote is not closed. */
export function countCells(row: string, delimiter: string): number {
  for (let count = 1, end = -1; ; count++) {
    end = findCellEnd(row, end + 1, delimiter);
    if (end < 0) return 0;
    if (end === row.length) return count;
  }
}

/** The cells of some columns as one text, which is the same however they are quoted or padded. The columns must ascend. */
export function keyOfRow(row: string, columns: readonly number[], delimiter: string): string {
  let key = '';
  for (let j = 0, k = 0, from = 0; k < columns.length; j++) {
    const end = findCellEnd(row, from, delimiter);
    if (j === columns[k]) {
      const cell = row.slice(from, end).trim();
      const bare = cell.startsWith('"') ? cell.slice(1, -1).replaceAll('""', '"').trim() : cell;
      key = k++ === 0 ? bare : `${key}\0${bare}`;
    }
    from = end + 1;
  }
  return key;
}

/** The rows under a head, a piece of whole lines at a time. Blank rows and repeated headers are passed over. */
export async function* scanRows(
  pieces: AsyncIterable<string>,
  { lines: head, delimiter }: TextHead,
): AsyncGenerator<TypedRow[]> {
  const header = head.at(-1)?.slice(0, -1);
  const isBlank = (text: string) =>
    (text === '' || text.startsWith(delimiter) || text.startsWith(' ')) &&
    text.replaceAll(delimiter, '').trim() === '';
  const notClosed = ({ line }: TypedRow) =>
    invalidFile(
      `Row ${line} has a quote that is never closed. Close it, and write a quote within a cell as two.`,
    );
  let line = 0;
  let open: TypedRow | undefined;
  for await (const piece of pieces) {
    const rows: TypedRow[] = [];
    const lines = piece.split('\n');
    if (lines.at(-1) === '') lines.pop();
    for (const text of lines) {
      if (++line <= head.length) continue;
      const row = open ? { line: open.line, text: `${open.text}\n${text}` } : { line, text };
      if (text.includes('"')) open = countCells(row.text, delimiter) > 0 ? undefined : row;
      else if (open) open = row;
      if (open && open.text.length > LONGEST_ROW) throw notClosed(open);
      if (!open && row.text !== header && !isBlank(row.text)) rows.push(row);
    }
    yield rows;
  }
  if (open) throw notClosed(open);
}
