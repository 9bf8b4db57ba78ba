import type { Row } from '@undula/analysis';
import { readWithRoles } from '@undula/analysis/forecast';
import { type Cell, UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { ownFailure } from '@undula/linalg-core/internal/checks';
import type { Settings } from '../settings.js';
import { looksLikeECG, propose } from './propose.js';
import { type FitRequest, openTable, WHOLE } from './tables.js';

/** The preview has this many rows from the top and from the end, and at most this many columns. */
const [TOP_ROWS, END_ROWS, MOST_COLUMNS] = [3, 2, 40];

export interface ColumnInfo {
  readonly name: string;
  readonly kind: 'numbers' | 'dates' | 'text';
}

/** What the page needs to show a table, and to offer its columns. */
export interface TableInfo {
  readonly sheets: readonly string[];
  readonly columns: readonly ColumnInfo[];
  readonly rows: number;
  readonly preview: readonly Row[];
  /** What its columns seem to be for, in words. */
  readonly guesses: readonly string[];
  /** The question that it seems to ask, with the settings for that and for the other questions. */
  readonly proposal: Partial<Settings>;
}

function classifyColumn(cells: readonly Cell[]): ColumnInfo['kind'] {
  const first = cells.find((cell) => cell != null);
  if (typeof first !== 'string') return 'numbers';
  return /^\d{4}-\d\d-\d\d/.test(first) ? 'dates' : 'text';
}

export async function describeTable(request: FitRequest): Promise<TableInfo> {
  const { read, sheets, record } = await openTable(request);
  const found = await readWithRoles({ data: read }, {}, []).catch(ownFailure);
  const { source, roles } =
    found instanceof UndulaError ? { source: await read(WHOLE, []), roles: undefined } : found;
  const columns = Object.entries(source.table);
  const isECG = record !== undefined || looksLikeECG(source);
  const shown = range(source.rows).filter((i) => i < TOP_ROWS || i >= source.rows - END_ROWS);
  const makeRow = (cell: (cells: readonly Cell[]) => string) =>
    Object.fromEntries(columns.slice(0, MOST_COLUMNS).map(([name, cells]) => [name, cell(cells)]));
  return {
    sheets,
    columns: columns.map(([name, cells]) => ({ name, kind: classifyColumn(cells) })),
    rows: source.rows,
    preview: shown.flatMap((i, k) => [
      ...(i > 0 && shown[k - 1] !== i - 1 ? [makeRow(() => '…')] : []),
      makeRow((cells) => String(cells[i] ?? '')),
    ]),
    guesses: isECG ? ['It looks like an electrocardiogram.'] : (roles?.guesses ?? []),
    proposal: isECG ? { model: 'ecg' } : roles ? propose(source, roles) : { model: 'forecast' },
  };
}
