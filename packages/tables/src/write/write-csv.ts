import type { Cell, Table } from '@undula/linalg-core';
import { toColumns } from '@undula/linalg-core/internal/checks';

/** Text that a spreadsheet would run, also after it has trimmed spaces. */
const FORMULA = /^(?:\s*[=+\-@\uFF1D\uFF0B\uFF0D\uFF20]|[\t\r\n])/;
const NEEDS_QUOTES = /[",\r\n\uFEFF]|^ | $/;

/**
 * Writes a table as CSV text, at full precision. Missing values are blank. Text that a spreadsheet
 * would run as a formula gets a leading apostrophe, so that it stays text.
 *
 * @param table - An object of columns, or an array of row objects such as a forecast's `data`.
 *
 * @example
 * ```ts
 * import { writeCsv } from 'undula/tables';
 *
 * writeCsv([{ name: '=1+1', value: -2 }]); // name,value and "'=1+1",-2
 * ```
 */
export function writeCsv(table: Table): string {
  const { rows, byName } = toColumns('table', table);
  const columns = [...byName.values()];
  const lines = [Array.from(byName.keys(), spell).join(',')];
  for (let i = 0; i < rows; i++) lines.push(columns.map((cells) => spell(cells[i])).join(','));
  return `${lines.join('\n')}\n`;
}

function spell(cell: Cell): string {
  if (cell == null || Number.isNaN(cell instanceof Date ? cell.getTime() : cell)) return '';
  if (cell instanceof Date) return cell.toISOString();
  const text = String(cell);
  if (typeof cell === 'number' || typeof cell === 'bigint') return text;
  if (FORMULA.test(text)) return quote(`'${text}`);
  return quoteIfNeeded(text);
}

export const quoteIfNeeded = (text: string): string =>
  NEEDS_QUOTES.test(text) ? quote(text) : text;

const quote = (text: string) => `"${text.replaceAll('"', '""')}"`;
