import { listCells } from '../cells/walk-cells.js';
import { type RawTable, type Row, ROW_NAMES } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { findTable } from './find-table.js';

/** Turns a table that the file holds as columns, by laying it out as a sheet would. */
export function turnTable({ columns }: RawTable, settings: Settings): RawTable {
  const hasRowNames = columns[0].name === ROW_NAMES;
  // A matrix with no names of its own has no header row.
  const isUnnamed = columns
    .slice(Number(hasRowNames))
    .every(({ name }) => /^(column\d+|value)?$/.test(name));
  const rows = columns.map((column, j): Row => {
    const cells = 'cells' in column ? listCells(column.cells) : column.read();
    if (isUnnamed) return { line: j + 1, cells, typed: column.typed };
    const name = hasRowNames && j === 0 ? '' : column.name;
    const typed = column.typed && [undefined, ...column.typed];
    return { line: j + 1, cells: [name, ...cells], typed };
  });
  const header = settings.header ?? (hasRowNames || undefined);
  return findTable(rows, { ...settings, header, transpose: false, skip: 0 });
}
