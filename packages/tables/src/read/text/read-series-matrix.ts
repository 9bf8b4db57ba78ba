import { isBlank } from '../cells/classify.js';
import { invalidFile } from '../file-errors.js';
import { findTable } from '../grid/find-table.js';
import type { RawTable } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { countCharacter } from './count-character.js';
import { TABLE_BEGIN } from './is-series-matrix.js';
import { splitRows } from './split-rows.js';

/** Reads the table between the markers. Distinct sample titles name it, since they hold the times. */
export function readSeriesMatrix(text: string, settings: Settings): RawTable {
  const begin = TABLE_BEGIN.exec(text);
  const start = begin ? begin.index + begin[0].length : 0;
  const end = text.search(/^"?!series_matrix_table_end/im);
  if (end < start) {
    throw invalidFile(
      'The series matrix is cut short: it has no line !series_matrix_table_end. Download it again.',
    );
  }
  const notes = text.slice(0, start);
  const table = '\n'.repeat(countCharacter(notes, '\n')) + text.slice(start, end);
  // A spreadsheet may have saved it again with another delimiter.
  const delimiter = settings.delimiter ?? /^"?ID_REF"?([,;])/m.exec(table)?.[1] ?? '\t';
  const [header, ...body] = splitRows(table, delimiter).filter((row) => !row.cells.every(isBlank));
  if (body.length === 0) {
    throw invalidFile(
      "The series matrix describes samples but holds no values. Read the series' supplementary file.",
    );
  }
  const line = /^"?!Sample_title.*/im.exec(notes)?.[0] ?? '';
  const titles = splitRows(line, delimiter, { lenient: true }).at(0)?.cells.slice(1) ?? [];
  const isTitled =
    titles.length === header.cells.length - 1 &&
    new Set(titles).size === titles.length &&
    !titles.some(isBlank);
  const names = isTitled ? { ...header, cells: [header.cells[0], ...titles] } : header;
  return { ...findTable([names, ...body], { ...settings, skip: 0, header: true }), delimiter: ',' };
}
