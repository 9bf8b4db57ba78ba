import { checkReadOptions, type ReadOptions } from '../read/read-options.js';
import { readText } from '../read/text/read-text.js';
import { splitRows } from '../read/text/split-rows.js';

/** So many lines show how a text is laid out. */
const HEAD_LINES = 200;

/** What stands above the rows of a delimited text. */
export interface TextHead {
  /** Any titles, and the header, each with its line end. */
  readonly lines: readonly string[];
  readonly delimiter: string;
  /** The number of cells in a row. */
  readonly width: number;
}

/** The head of a text, from its start. There is none unless each column stands at its own place between delimiters. */
export async function findHead(start: string, options: ReadOptions): Promise<TextHead | undefined> {
  const all = start.split('\n', HEAD_LINES);
  // A quoted cell may go on past the last of them.
  const isOpen = (text: string) => text.split('"').length % 2 === 0;
  const openings = all.flatMap((line, i) => (isOpen(line) ? [i] : []));
  const lines = openings.length % 2 === 1 ? all.slice(0, openings.at(-1)) : all;
  const settings = checkReadOptions(options);
  const raw = await readText(lines.join('\n'), settings);
  const { delimiter } = raw;
  const first = raw.lines?.at(0);
  if (delimiter === undefined || delimiter === ' ' || first === undefined || raw.turned)
    return undefined;
  const [{ cells }] = splitRows(lines.slice(first - 1).join('\n'), delimiter);
  const isInPlace = raw.columns.every(
    (column, j) => 'cells' in column && (column.cells.at(0) ?? '') === (cells[j] ?? ''),
  );
  if (!isInPlace) return undefined;
  const width = Math.max(cells.length, raw.columns.length);
  return { lines: lines.slice(0, first - 1).map((line) => `${line}\n`), delimiter, width };
}
