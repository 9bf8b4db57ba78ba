import { UndulaError } from '@undula/linalg-core';
import { describe, didYouMean, listNames } from '@undula/linalg-core/internal/checks';
import type { DataTable } from '../data-table.js';
import { classify } from './cells/classify.js';
import { findDecimalMark } from './cells/find-decimal-mark.js';
import { withoutMissing, withoutMissingCodes } from './cells/missing-values.js';
import { firstPresent, parseColumn } from './cells/parse-column.js';
import { remembering } from './cells/remembering.js';
import { mapCells } from './cells/walk-cells.js';
import { nameColumns } from './name-columns.js';
import type { Cell, Cells, RawColumn, RawTable } from './raw-table.js';
import type { Settings } from './read-options.js';

function readAsText(column: RawColumn): Cell[] {
  const asText = remembering((cell: Cell) => (cell === null || cell === '' ? null : String(cell)));
  const cells = 'cells' in column ? column.cells : column.read();
  return mapCells(cells, (cell, i) => column.typed?.[i] ?? asText(cell));
}

/** Names the columns, and parses those that were asked for. */
export function buildTable(table: RawTable, settings: Settings): DataTable {
  const { text = [], select = () => true, missing, onBadColumn } = settings;
  const names = nameColumns(
    table.columns.map((column) => column.name),
    settings.notify,
  );
  const isText = typeof text === 'function' ? text : (name: string) => text.includes(name);
  for (const name of typeof text === 'function' ? [] : text) {
    if (names.includes(name)) continue;
    const hint = didYouMean(name, names) || ` The columns are ${listNames(names)}.`;
    const message = `There is no column ${describe(name)}to keep as text.${hint}`;
    throw new UndulaError('UNKNOWN_COLUMN', message);
  }
  // Every column gives evidence, chosen or not, so that the choice does not change a value.
  let marks: Set<string | undefined> | undefined;
  const marksInFile = () =>
    (marks ??= new Set(
      table.columns.map((column) =>
        'cells' in column ? findDecimalMark(column.cells) : undefined,
      ),
    ));
  const firsts = table.columns.map((column) =>
    'cells' in column ? firstPresent(column.cells) : column.first,
  );

  function parse(column: RawColumn, j: number): Cell[] {
    const name = names[j];
    const clear = (cells: Cells) => (missing ? withoutMissing(cells, missing) : cells);
    if (!('cells' in column)) return clear(column.read()) as Cell[];
    const cells = clear(column.cells);
    const at = (i: number) =>
      `Row ${table.lines?.at(i) ?? i + 1}, column ${describe(name)}: ${describe(cells.at(i))}`;
    const otherKinds = () => new Set(firsts.toSpliced(j, 1).map(classify));
    const { delimiter } = table;
    return parseColumn({ name, cells, at, delimiter, marksInFile, otherKinds }, settings);
  }

  function read(column: RawColumn, j: number): Cell[] | undefined {
    try {
      if (isText(names[j])) return readAsText(column);
      const cells = parse(column, j);
      return missing === false ? cells : withoutMissingCodes(names[j], cells, settings.notify);
    } catch (error) {
      if (!onBadColumn || !(error instanceof UndulaError)) throw error;
      onBadColumn(names[j], error);
      return 'cells' in column ? readAsText(column) : undefined;
    }
  }

  const chosen = table.columns.flatMap((column, j) => {
    settings.onColumn?.(names[j], String(firsts[j] ?? ''));
    return select(names[j]) ? [[names[j], read(column, j)] as const] : [];
  });
  const length = chosen.find(([, cells]) => cells)?.[1]?.length ?? 0;
  const entries = chosen.map(
    ([name, cells = new Array<Cell>(length).fill(null)]) => [name, cells] as const,
  );
  // Unlike assignment, this makes `__proto__` an ordinary column.
  return Object.fromEntries(entries.map(([name, cells]) => [name, Object.freeze(cells)]));
}
