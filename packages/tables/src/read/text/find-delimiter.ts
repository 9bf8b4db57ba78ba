import { describe } from '@undula/linalg-core/internal/checks';
import { isBlank, isValue, classify } from '../cells/classify.js';
import { ambiguousFile } from '../file-errors.js';
import { commonest } from '../grid/commonest.js';
import type { Row } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { splitRows } from './split-rows.js';

const SAMPLE_LINES = 500;
/** A comma is often part of a cell, so it loses a tie to a tab or a semicolon. */
const CANDIDATES = ['\t', ';', ',', '|'];

/** The character that splits the most lines alike, or nothing for a single column. */
export function findDelimiter(text: string, settings: Settings): string | undefined {
  const start = Math.max(0, text.search(/[^\n]/));
  const lines = text.slice(start).split('\n', SAMPLE_LINES);
  const sample = lines.join('\n');
  const split = (delimiter?: string) =>
    splitRows(sample, delimiter, { lenient: true, transpose: settings.transpose })
      .filter(({ cells }) => !cells.every(isBlank) && !String(cells[0]).startsWith('# '))
      .map(({ line, cells }) => ({ line: line + start, cells }));
  if (
    lines.every((line, i) => /^\s*("[^"]*"\s*)?$/.test(line) || (i === 0 && !/[\t;,| ]/.test(line)))
  ) {
    return undefined;
  }
  // The lines of a quoted cell mean nothing one by one, so they must not pass for a lone column.
  const spansLines = (rows: readonly Row[]) =>
    agreement(rows) >= 0.5 &&
    rows.some((row) => row.cells.some((cell) => String(cell).includes('\n')));
  const isQuoted = sample.includes('"') && CANDIDATES.some((mark) => spansLines(split(mark)));
  const lone = !isQuoted && readAsOneColumn(split(), settings);
  if (lone === true) return undefined;
  if (lone) return lone;

  const scores = CANDIDATES.map((delimiter) => agreement(split(delimiter)));
  const best = Math.max(...scores);
  if (best >= 0.5) return CANDIDATES[scores.indexOf(best)];
  const spaced = split(' ');
  if (agreement(spaced) > 0.5 && spaced.at(-1)?.cells.some(isValue)) return ' ';
  return best > 0 ? CANDIDATES[scores.indexOf(best)] : undefined;
}

/** The share of rows that have the usual number of cells, among those with several. */
function agreement(rows: readonly Row[]): number {
  const widths = rows.map((row) => row.cells.length).filter((width) => width > 1);
  const usual = commonest(widths);
  return widths.filter((width) => width === usual).length / Math.max(1, rows.length);
}

/**
 * Where whole lines are values, such as `1,5` or `1 234`, the mark may be part of the value or lie
 * between two cells. Returns true for one column, the mark for several, and false if lines are not
 * values at all.
 */
function readAsOneColumn(rows: readonly Row[], { decimal }: Settings): boolean | string {
  const lines = rows.map((row) => String(row.cells[0]));
  const first = lines.findIndex(isValue);
  if (first < 0 || lines.some((line, i) => i >= first && line.includes('\t'))) return false;
  const body = lines.slice(first);
  const values = body.filter(isValue);
  if (2 * values.length <= body.filter((line) => classify(line) !== 'missing').length) return false;
  const header = lines.slice(0, first).findLast((line) => classify(line) === 'text');
  if (
    header !== undefined &&
    /[\t;,|]/.test(header) &&
    body.every((line) => /[\t;,|]/.test(line))
  ) {
    return false;
  }
  // "1,2.5" or "3,NA" is no value, so the lines that are one only look it.
  if (lines.some((line) => /^[-\d.]+,([-\d.]*|NA)$/.test(line) && !isValue(line))) return false;
  const hasComma = values.some((line) => line.includes(','));
  if (header?.includes(',') && hasComma && classify(values[0]) !== 'date') return false;
  const mark = [',', ' '].find((m) => values.every((line) => line.includes(m)));
  if (mark === undefined || classify(values[0]) === 'date') return true;
  if (decimal === ',' || values.some((line) => /\p{Sc}|%|\..*,/u.test(line))) return true;
  if (mark === ',' && decimal === '.' && !values.every((line) => /,\d{3}\b/.test(line)))
    return mark;
  if (header !== undefined) {
    const counts =
      values.length > 2 && values.every((line, i) => line.startsWith(`${i + 1}${mark}`));
    if (!counts && header.split(mark).length !== values[0].split(mark).length) return true;
  }
  if (decimal !== undefined) return true;
  throw ambiguousFile(
    `Row ${rows[first].line}: ${describe(values[0])} may be one number or several cells. `,
    {
      option: 'decimal',
      choices: [',', '.'],
      when: 'For one number',
      otherwise: { option: 'delimiter', value: mark, when: 'For several' },
    },
  );
}
