import { range } from '@undula/linalg-core/internal/arrays';
import { listNames } from '@undula/linalg-core/internal/checks';
import { note } from '@undula/linalg-core/internal/notices';
import { classify, isBlank } from '../cells/classify.js';
import { checkShape } from '../limits.js';
import type { Row } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { findHeaderOfTimes, findTimeHeadings } from './heads-times.js';
import { filledCells, SAMPLE, skippedFooter, skippedTitle } from './outline.js';

/** Turns rows into columns. A title or a note is left out first, since it would become a series. */
export function turnRows(all: readonly Row[], { skip, notify }: Settings): Row[] {
  const filled = all.filter((row) => !row.cells.every(isBlank));
  const isData = (row: Row) => {
    const cells = filledCells(row);
    return cells.length > 1 || classify(cells[0]) !== 'text';
  };
  const start =
    skip === undefined
      ? Math.max(0, filled.findIndex(isData), findHeaderOfTimes(filled.slice(0, SAMPLE)))
      : 0;
  const end = filled.findLastIndex(isData) + 1 || filled.length;
  if (start > 0) notify(skippedTitle(filled.slice(0, start)));
  if (end < filled.length) notify(skippedFooter(filled.slice(end)));
  const rows = filled.slice(start, end);
  const length = rows.reduce((most, row) => Math.max(most, row.cells.length), 0);
  checkShape(length, rows.length);
  const hasTyped = rows.some((row) => row.typed);
  // R's `write.table` leaves out the corner above the row names.
  const lacksCorner =
    rows.length > 1 &&
    rows[0].cells.length === length - 1 &&
    rows.slice(1).every(({ cells }) => cells.length === length && classify(cells[0]) === 'text') &&
    rows[0].cells.every((cell) => classify(cell) === classify(rows[0].cells[0]));
  if (lacksCorner) {
    notify(
      note('RENAMED_COLUMNS', 'The first row is one cell short, and was taken to have no label.'),
    );
    rows[0] = { line: rows[0].line, cells: [null, ...rows[0].cells] };
  }
  // Of several columns of labels, the first names the series.
  const labels = findTimeHeadings(rows[0], rows.at(1));
  if (labels > 1)
    notify(
      note(
        'SKIPPED_ROWS',
        `Skipped the labels ${listNames(rows[0].cells.slice(1, labels).map(String))}.`,
      ),
    );
  return range(length)
    .filter((j) => j === 0 || j >= labels)
    .map((j) => ({
      line: j + 1,
      cells: rows.map((row) => row.cells[j] ?? null),
      typed: hasTyped ? rows.map((row) => row.typed?.[j]) : undefined,
    }));
}
