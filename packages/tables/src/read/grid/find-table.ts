import { note, type Notify, warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { classify, isBlank, isValue } from '../cells/classify.js';
import { invalidFile, noData } from '../file-errors.js';
import { checkShape } from '../limits.js';
import { type Cell, type RawTable, type Row, ROW_NAMES } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { commonest } from './commonest.js';
import { dropTotals } from './drop-totals.js';
import { findEnd } from './find-end.js';
import { findStart } from './find-start.js';
import { type Grid, gridColumn, isBlankRow, partRows, type Rows, toGrid, toRows } from './grid.js';
import { findTimeHeadings } from './heads-times.js';
import { isHeader } from './is-header.js';
import { countSubheadings } from './is-units.js';
import { nameRows, outline, SAMPLE, skippedFooter, skippedTitle } from './outline.js';
import { turnRows } from './turn-rows.js';

/** Finds the header and the data among the rows of a text file or a sheet. */
export function findTable(given: Grid | readonly Row[], settings: Settings): RawTable {
  const grid = 'cellAt' in given ? given : toGrid(given);
  if (settings.transpose) {
    const turned = turnRows(toRows(grid), settings);
    return { ...findTable(turned, { ...settings, transpose: false, skip: 0 }), turned: true };
  }
  const { notify } = settings;
  const { filled, empty } = partRows(grid);
  const { header, units, body } = findParts(grid, filled, settings);
  const names = header ? headerNames(grid, header, body, notify) : blankNames(grid, body);
  // With no name, the column may be absent from the other rows.
  if (header && endsInRemark(grid, body, names.length)) names.push('');
  checkShape(body.length, names.length);
  checkWidths(grid, body, names, notify);
  const kept = names.flatMap((name, j) =>
    name === '' && body.every((i) => isBlank(grid.cellAt(i, j))) ? [] : [j],
  );
  if (header && names[0] === '' && kept[0] === 0 && kept.length > 1) names[0] = ROW_NAMES;

  const [first, last] = [grid.lineAt(body[0]), grid.lineAt(body[body.length - 1])];
  const gapsBelow = (line: number) =>
    empty.filter((i) => grid.lineAt(i) > line && grid.lineAt(i) < last);
  const above = (units ?? header)?.line ?? first;
  const data = kept.length === 1 ? restoreGaps(grid, body, gapsBelow(above), notify) : body;
  if (kept.length > 1) warnOfGaps(grid, gapsBelow(first), notify);
  const hasTyped = data.some((i) => grid.typedAt(i));
  return {
    columns: kept.map((j) => ({
      name: names[j],
      cells: gridColumn(grid, data, j),
      typed: hasTyped ? Array.from(data, (i) => grid.typedAt(i)?.[j]) : undefined,
    })),
    lines: { length: data.length, at: (k) => grid.lineAt(data[k]) },
  };
}

/** Tells the header, its units and the body from a title above them and a footer below. */
function findParts(
  grid: Grid,
  filled: Rows,
  settings: Settings,
): { header?: Row; units?: Row; body: Rows } {
  const { notify } = settings;
  if (filled.length === 0) throw noData();
  const head = Array.from(filled.subarray(0, SAMPLE), (i) => grid.rowAt(i));
  const shape = outline(head);
  let start = settings.skip === undefined ? findStart(head, shape) : 0;
  if (start > 0) {
    notify(skippedTitle(head.slice(0, start)));
  }
  const header =
    (settings.header ?? isHeader(head.slice(start), shape)) ? head[start++] : undefined;
  const below = header ? head.slice(start, start + countSubheadings(head.slice(start), shape)) : [];
  start += below.length;
  if (below.length > 0)
    notify(
      note(
        'SKIPPED_ROWS',
        `Skipped ${nameRows(below)} as ${below.length > 1 ? 'notes' : 'units'}.`,
      ),
    );
  if (start === filled.length) throw noData();
  const end = start + findEnd(grid, filled.subarray(start), shape);
  const rows = filled.subarray(start, end);
  const footer = Array.from(filled.subarray(end), (i) => grid.rowAt(i));
  if (footer.length > 0) notify(skippedFooter(footer));
  if (settings.header === undefined && (header?.cells.some(isValue) ?? shape.used.length > 1)) {
    const isSure = header
      ? findTimeHeadings(header, head[start]) >= 0
      : head[start].cells.some((cell) => classify(cell) === 'date');
    const taken = header ? 'the header' : 'data, not a header';
    const message = `Took ${nameRows([header ?? head[start]])} for ${taken}.`;
    const remedy = { option: 'header', value: !header, when: 'If not so' };
    notify(
      isSure
        ? note('GUESSED_HEADER', message, { remedy })
        : warning('GUESSED_HEADER', message, { remedy }),
    );
  }
  const body = dropTotals(grid, header ? dropRepeats(grid, rows, header, notify) : rows, notify);
  if (body.length === 0) throw noData();
  return { header, units: below.at(-1), body };
}

const toName = (cell: Cell) => String(cell ?? '');

function blankNames(grid: Grid, body: Rows): string[] {
  return new Array<string>(commonest(Array.from(body, (i) => grid.widthAt(i)))).fill('');
}

/** Files that were joined repeat their header. */
function dropRepeats(grid: Grid, rows: Rows, { cells }: Row, notify: Notify): Rows {
  if (cells.length === 1 && !rows.some((i) => isValue(grid.cellAt(i, 0)))) return rows;
  if (cells.some(isValue)) return rows;
  const repeats = (i: number) =>
    grid.cellAt(i, 0) === cells[0] && cells.every((cell, j) => cell === grid.cellAt(i, j));
  const first = rows.find(repeats);
  if (first === undefined) return rows;
  notify(
    note('SKIPPED_ROWS', `Skipped the repeats of the header, from row ${grid.lineAt(first)}.`),
  );
  return rows.filter((i) => !repeats(i));
}

/** R's `write.table` gives the row names no heading, so its header is one cell short. */
function headerNames(grid: Grid, header: Row, body: Rows, notify: Notify): string[] {
  const names = header.cells.map(toName);
  // NumPy writes the header as a comment.
  if (names[0] === '#' && grid.widthAt(body[0]) === names.length - 1) return names.slice(1);
  const hasRowNames =
    body.every((i) => grid.widthAt(i) === names.length + 1) &&
    body.some((i) => !isBlank(grid.cellAt(i, names.length))) &&
    new Set(Array.from(body, (i) => grid.cellAt(i, 0))).size === body.length;
  if (!hasRowNames) return names;
  notify(
    note(
      'RENAMED_COLUMNS',
      `The header is one cell short, so the first column was named "${ROW_NAMES}".`,
    ),
  );
  return [ROW_NAMES, ...names];
}

/** Whether some rows have one and the same word after their last number, such as "Provisional". */
function endsInRemark(grid: Grid, body: Rows, width: number): boolean {
  const long = body.filter((i) => !isBlankRow(grid, i, width));
  const word = long.length > 1 ? grid.cellAt(long[0], width) : undefined;
  const isAfterNumber = (i: number) => /\d/.test(String(grid.cellAt(i, width - 1)));
  return (
    /^\p{L}{4,}$/u.test(String(word ?? '')) &&
    long.some(isAfterNumber) &&
    long.every((i) => grid.cellAt(i, width) === word)
  );
}

function checkWidths(grid: Grid, body: Rows, names: readonly string[], notify: Notify): void {
  const width = names.length;
  const count = (i: number) =>
    `Row ${grid.lineAt(i)} has ${counted(grid.widthAt(i), 'cell')}, but the table has ${counted(width, 'column')}.`;
  const long = body.find((i) => !isBlankRow(grid, i, width));
  if (long !== undefined) {
    throw invalidFile(`${count(long)} Put quotes around a cell that holds the delimiter.`, {
      option: 'delimiter',
      when: 'If another character parts the cells',
      otherwise: { option: 'skip', when: 'If the table begins further down' },
    });
  }
  const named = names.some(Boolean) ? names.findLastIndex(Boolean) + 1 : width;
  const short = body.find((i) => grid.widthAt(i) < named);
  if (short !== undefined) {
    notify(
      warning('SHORT_ROWS', `${count(short)} The last cells of such rows were taken as missing.`),
    );
  }
}

const countRows = (grid: Grid, empty: Rows) =>
  `${counted(empty.length, 'empty row')}, from row ${grid.lineAt(empty[0])}`;

/** In a lone column, an empty line is the only way to leave a value out. */
function restoreGaps(grid: Grid, body: Rows, empty: Rows, notify: Notify): Rows {
  if (empty.length === 0) return body;
  notify(warning('EMPTY_ROWS', `Took ${countRows(grid, empty)}, for missing values.`));
  return Int32Array.from([...body, ...empty]).sort((a, b) => grid.lineAt(a) - grid.lineAt(b));
}

function warnOfGaps(grid: Grid, empty: Rows, notify: Notify): void {
  if (empty.length > 0) notify(note('SKIPPED_ROWS', `Skipped ${countRows(grid, empty)}.`));
}
