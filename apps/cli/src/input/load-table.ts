import { readFile } from 'node:fs/promises';
import { buffer } from 'node:stream/consumers';
import { type DataTable, loadDataset, readTable } from '@undula/datasets';
import { type Series, UndulaError } from '@undula/linalg-core';
import { getColumn, toColumns, toSeries } from '@undula/linalg-core/internal';

export const FILE_HELP = 'a CSV file, - for standard input, or dataset:NAME';

export async function loadTable(file: string): Promise<DataTable> {
  if (file.startsWith('dataset:')) return loadDataset(file.slice('dataset:'.length));
  const bytes = await (file === '-' ? buffer(process.stdin) : readFile(file)).catch(
    (cause: unknown) => {
      throw new UndulaError('INVALID_FILE', `Cannot read ${file}.`, { cause });
    },
  );
  return readTable(bytes);
}

export function seriesOf(table: DataTable, name: string): Series {
  return toSeries(name, getColumn(toColumns('The file', table), name));
}
