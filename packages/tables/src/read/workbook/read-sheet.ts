import {
  checkChoice,
  checkInteger,
  describe,
  listNames,
} from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { isBlank, isValue } from '../cells/classify.js';
import { invalidFile, noData } from '../file-errors.js';
import { findTable } from '../grid/find-table.js';
import { skippedFooter } from '../grid/outline.js';
import type { RawTable, Row } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import type { SheetGrid } from './sheet-grid.js';

export interface Sheet {
  readonly name: string;
  readonly hidden: boolean;
  /** A chart's sheet has no cells to read. */
  readonly read?: () => SheetGrid;
}

const MOST_TRIED = 10;
const MOST_NAMED = 10;

/** Reads the sheet that was asked for, or else the first that has data. */
export function readSheet(sheets: readonly Sheet[], settings: Settings): RawTable {
  const names = sheets.map(({ name }) => name);
  const { sheet, skip = 0, notify } = settings;
  const grids = sheets.filter(({ read }) => read);
  settings.onSheets?.(grids.map(({ name }) => name));
  const candidates =
    sheet === undefined
      ? grids.toSorted((a, b) => Number(a.hidden) - Number(b.hidden)).slice(0, MOST_TRIED)
      : [sheets[findSheet(sheet, names)]];
  let chosen: { name: string; rows: Row[]; grid: SheetGrid } | undefined;
  for (const { name, hidden, read } of candidates) {
    if (hidden && chosen) break;
    if (!read)
      throw invalidFile(`Sheet ${describe(name)} is a chart, with no cells. `, {
        option: 'sheet',
        when: 'For another',
      });
    const grid = read();
    const rows = grid.toRows().slice(skip);
    // A sheet of words alone is more likely a cover than the data.
    const hasValues = rows.some((row) => row.cells.some(isValue));
    if (hasValues || (!chosen && rows.some((row) => !row.cells.every(isBlank)))) {
      chosen = { name, rows, grid };
    }
    if (hasValues) break;
  }
  if (!chosen) throw noData();
  if (sheet === undefined && grids.length > 1) {
    notify(
      warning('CHOSEN_TABLE', `Read sheet ${describe(chosen.name)}, of ${listNames(names)}.`, {
        remedy: { option: 'sheet', when: 'For another' },
      }),
    );
  }
  const { totals } = chosen.grid;
  const isTotal = ({ line }: Row) => totals.includes(line);
  for (const row of chosen.rows.filter(isTotal)) notify(skippedFooter([row]));
  const uncomputed = chosen.grid.uncomputed.filter(
    (address) => !totals.includes(Number(address.replace(/\D+/, ''))),
  );
  if (uncomputed.length > 0) {
    const more =
      uncomputed.length > MOST_NAMED ? ` and ${uncomputed.length - MOST_NAMED} more` : '';
    notify(
      warning(
        'UNCOMPUTED_FORMULA',
        `A formula with no saved result was taken as missing, in ${uncomputed.slice(0, MOST_NAMED).join(', ')}${more}. Open the workbook in a spreadsheet, and save it again.`,
      ),
    );
  }
  return findTable(
    chosen.rows.filter((row) => !isTotal(row)),
    settings,
  );
}

/** A command line gives a position as text, so digits that name no sheet are one. */
function findSheet(sheet: string | number, names: readonly string[]): number {
  if (typeof sheet === 'string' && (names.includes(sheet) || !/^\d+$/.test(sheet))) {
    return names.indexOf(checkChoice('sheet', sheet, names));
  }
  return checkInteger('sheet', Number(sheet), 1, names.length) - 1;
}
