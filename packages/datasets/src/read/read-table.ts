import { UndulaError } from '@undula/linalg-core';
import Papa from 'papaparse';
import type { DataTable } from '../data-table.js';

/** Reads CSV with a header. A column is numeric if all of its cells are; blanks and NA are missing. */
export async function readTable(input: string | Uint8Array): Promise<DataTable> {
  const text = typeof input === 'string' ? input : await new Blob([input.slice()]).text();
  const [header, ...rows] = Papa.parse<string[]>(text, { skipEmptyLines: true }).data;
  if (rows.length === 0) throw new UndulaError('INVALID_FILE', 'The file has no rows of data.');
  const ragged = rows.findIndex((row) => row.length !== header.length);
  if (ragged >= 0)
    throw new UndulaError(
      'INVALID_FILE',
      `Row ${ragged + 2} has ${rows[ragged].length} cells, but the header has ${header.length}.`,
    );
  const column = (j: number) => {
    const cells = rows.map((row) => (['', 'NA'].includes(row[j].trim()) ? null : row[j].trim()));
    return cells.some((cell) => Number.isNaN(Number(cell)))
      ? cells
      : cells.map((cell) => (cell === null ? null : Number(cell)));
  };
  return Object.fromEntries(header.map((name, j) => [name.trim(), column(j)]));
}
