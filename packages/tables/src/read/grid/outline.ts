import type { Notice } from '@undula/linalg-core';
import { describe } from '@undula/linalg-core/internal/checks';
import { note } from '@undula/linalg-core/internal/notices';
import { isBlank, classify } from '../cells/classify.js';
import type { Row } from '../raw-table.js';

/** What the body of a table looks like, to tell it from what stands above and below. */
export interface Outline {
  /** The columns that hold anything. */
  readonly used: readonly number[];
  /** The columns that hold mostly numbers, dates or booleans. */
  readonly valued: readonly number[];
}

/** This many rows show what a table looks like. */
export const SAMPLE = 200;

export function outline(rows: readonly Row[]): Outline {
  // Titles and headers come first, so the first rows are left out.
  const head = rows.slice(0, SAMPLE);
  const body = head.slice(Math.floor(head.length / 3) || Math.min(1, head.length - 1));
  const width = Math.max(...body.map((row) => row.cells.length));
  const used = Array.from({ length: width }, (_, j) => j).filter((j) =>
    body.some((row) => !isBlank(row.cells[j])),
  );
  const valued = used.filter((j) => {
    const kinds = body.map((row) => classify(row.cells[j])).filter((kind) => kind !== 'missing');
    const words = kinds.filter((kind) => kind === 'text').length;
    const values = kinds.length - words;
    return values > 0 && 2 * values >= words;
  });
  return { used, valued };
}

export function filledCells(row: Row): string[] {
  return row.cells.filter((cell) => !isBlank(cell)).map(String);
}

/** Rows as a notice names them. */
export function nameRows(rows: readonly Row[]): string {
  const [{ line }] = rows;
  const which = rows.length > 1 ? `rows ${line} to ${rows[rows.length - 1].line}` : `row ${line}`;
  return `${which} (${describe(filledCells(rows[0]).join(' '))})`;
}

export const skippedTitle = (rows: readonly Row[]): Notice =>
  note('SKIPPED_ROWS', `Skipped ${nameRows(rows)} as a title.`, {
    remedy: { option: 'skip', value: 0, when: 'If not so' },
  });

export const skippedFooter = (rows: readonly Row[]): Notice =>
  note('SKIPPED_ROWS', `Skipped ${nameRows(rows)} as a footer.`);
