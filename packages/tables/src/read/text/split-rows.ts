import { type Grid, toRows } from '../grid/grid.js';
import type { Row } from '../raw-table.js';
import { findLayout, type SplitOptions } from './find-layout.js';
import { TextGrid } from './text-grid.js';

export const QUOTED = '"[^"]*(?:""[^"]*)*"';
/** Stands for the delimiter where there is none, or a run of spaces. Text never holds it. */
const NUL = '\0';

/** Splits text into trimmed cells. With no delimiter, each line is one cell. */
export function splitText(
  text: string,
  delimiter: string | undefined,
  options: SplitOptions = {},
): Grid {
  const separator = delimiter === undefined || delimiter === ' ' ? NUL : delimiter;
  const prepared = delimiter === ' ' ? joinSpaces(text) : closeUpQuotes(text, separator);
  return new TextGrid(prepared, findLayout(prepared, separator, options));
}

/** The same, with every cell cut out at once. */
export function splitRows(
  text: string,
  delimiter: string | undefined,
  options?: SplitOptions,
): Row[] {
  return toRows(splitText(text, delimiter, options));
}

/** A quote counts as one only at the very start of a cell. */
function closeUpQuotes(text: string, separator: string): string {
  if (!text.includes(' "')) return text;
  const quoted = new RegExp(QUOTED, 'y');
  const beforeCell = `${separator}\n\u2028\u2029`;
  const pieces: string[] = [];
  let copied = 0;
  for (let quote = text.indexOf('"'); quote >= 0;) {
    let start = quote;
    while (start > 0 && text[start - 1] === ' ') start--;
    quoted.lastIndex = quote;
    const isCell = (start === 0 || beforeCell.includes(text[start - 1])) && quoted.test(text);
    if (isCell && start < quote) {
      pieces.push(text.slice(copied, start));
      copied = quote;
    }
    quote = text.indexOf('"', isCell ? quoted.lastIndex : quote + 1);
  }
  return pieces.join('') + text.slice(copied);
}

function joinSpaces(text: string): string {
  return text.replace(new RegExp(`${QUOTED}|[ \\t]+`, 'g'), (match, start: number) => {
    if (match.startsWith('"')) return match;
    const atEdge = [text[start - 1], text[start + match.length]].some((c) => !c || c === '\n');
    return atEdge ? '' : NUL;
  });
}
