import { invalidFile } from '../file-errors.js';
import { findTable } from '../grid/find-table.js';
import { readJson } from '../json/read-json.js';
import { checkLimit } from '../limits.js';
import type { RawTable } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { findWatchExport } from '../watch/find-export.js';
import { countCharacter } from './count-character.js';
import { findDelimiter } from './find-delimiter.js';
import { isSeriesMatrix } from './is-series-matrix.js';
import { splitText } from './split-rows.js';
import { unifyNewlines } from './unify-newlines.js';

const JSON_START =
  /^\s*(\{\s*["}/']|\[\s*([-[{"\]\d/]|null|true|false|NaN)|(\/[/*]|#)[^\n]*\n\s*(\[\s*)?\{\s*")/;
const PADDING = /(?<!\0)\0+(?=[,;|\t\n"]|$)/g;
const END_OF_FILE = '\x1A';

/** Reads JSON, JSON Lines or delimited text. */
export async function readText(content: string, settings: Settings): Promise<RawTable> {
  // Files that were joined have a byte-order mark in the middle too.
  let text = unifyNewlines(content.replace(/[\uFEFF\u200B]/g, ''));
  if (text.endsWith(END_OF_FILE)) text = text.slice(0, -1);
  // Fixed-width exports pad cells with NUL. Binary files have other control characters too.
  if (text.includes('\0') && !/[^\P{Cc}\0\t\n]/u.test(text)) text = text.replace(PADDING, '');
  if (text.includes('\0')) {
    throw invalidFile(
      'The file is not CSV, TSV, JSON, JSON Lines, a workbook, Parquet, .rda or .rds. ',
      { option: 'encoding', when: 'If it is text' },
    );
  }
  checkLimit('rows', countCharacter(text, '\n'));
  // With `skip`, the user has said where the table is.
  const watch = settings.skip === undefined && findWatchExport(text);
  if (watch)
    return (await import('../watch/read-export.js')).readWatchExport(watch, text, settings);
  text = blankLines(text, settings.skip ?? 0);
  // Data copied from Markdown keep their fence.
  if (text.startsWith('```')) text = text.replace(/^```\w* *$/gm, '');
  const { format } = settings;
  if (format ? format.startsWith('json') : !settings.delimiter && JSON_START.test(text)) {
    return readJson(text, settings);
  }
  if (!format && /^\s*<(!doctype|html|\?xml|table)\b/i.test(text)) {
    throw invalidFile('The file is a web page or XML, not a table. Save the data as CSV or xlsx.');
  }
  if (isSeriesMatrix(text)) {
    const { readSeriesMatrix } = await import('./read-series-matrix.js');
    return readSeriesMatrix(text, settings);
  }
  const declared = /^"?sep=(\\t|[^\n"])"?[,;\t]*$/im.exec(text.slice(0, 40));
  if (declared?.index === 0) text = blankLines(text, 1);
  const delimiter =
    settings.delimiter ??
    (declared?.index === 0 ? declared[1].replace('\\t', '\t') : undefined) ??
    (format === 'tsv' ? '\t' : findDelimiter(text, settings));
  const isStated = settings.delimiter !== undefined || declared?.index === 0 || format === 'tsv';
  if (
    (delimiter === ' ' || (!isStated && delimiter !== ';')) &&
    /\S {2}/.test(text.slice(0, 2 ** 16))
  ) {
    const { splitAligned } = await import('./split-aligned.js');
    const aligned = splitAligned(text, delimiter);
    if (aligned) return { ...findTable(aligned, settings), delimiter: ' ' };
  }
  const grid = splitText(text, delimiter, { transpose: settings.transpose });
  return { ...findTable(grid, settings), delimiter };
}

/** Empties the first lines rather than removing them, so that the rest keep their numbers. */
function blankLines(text: string, count: number): string {
  let end = 0;
  for (let line = 0; line < count; line++) {
    end = text.indexOf('\n', end) + 1;
    if (end === 0) return '';
  }
  return '\n'.repeat(count) + text.slice(end);
}
