import { isValue, classify } from '../cells/classify.js';
import { checkShape } from '../limits.js';
import type { Row } from '../raw-table.js';

/** The character positions of a column: from the first, up to the second. */
type Span = [number, number];

const RULE = /^[-=_ ]*[-=_]{3}[-=_ ]*$/;
const LONGEST_TITLE = 5;
const SAMPLE = 200;

const cut = (line: string, [from, to]: Span) => line.slice(from, to).trim();
const words = (line: string) => line.trim().split(/ +/);

/**
 * Splits text whose columns are aligned by spaces, so that a cell may be blank or hold single
 * spaces. Gives nothing if the text is not laid out so, or if `delimiter` splits it just as well.
 */
export function splitAligned(text: string, delimiter: string | undefined): Row[] | undefined {
  if (/\t|(^| )"/m.test(text)) return undefined;
  const lines = text.split('\n').map((line) => line.trimEnd());
  const filled = lines.flatMap((line, i) =>
    line === '' || RULE.test(line) || line.startsWith('# ') ? [] : [i],
  );
  // Prose has no run of spaces, and is set apart from the table.
  const isProse = (i: number) => !lines[i].includes('  ');
  const gap = filled.findIndex(
    (i, k) => k > 0 && lines[i - 1] === '' && filled.slice(0, Math.min(k, SAMPLE)).every(isProse),
  );
  const first = gap > 0 && gap <= LONGEST_TITLE ? gap : 0;
  const tail = filled.findLastIndex((i) => lines[i - 1] === '');
  const end = tail > first && filled.slice(tail).every(isProse) ? tail : filled.length;
  for (let start = first; start <= first + LONGEST_TITLE && start + 1 < end; start++) {
    const table = filled.slice(start, end).map((i) => lines[i]);
    const spans = findSpans(table, delimiter);
    if (spans) {
      return filled.map((i, k) => ({
        line: i + 1,
        cells: k < start || k >= end ? [lines[i].trim()] : spans.map((span) => cut(lines[i], span)),
      }));
    }
    if (!isProse(filled[start]) || words(table[0]).length === words(table[1]).length) break;
  }
  return undefined;
}

function findSpans(table: readonly string[], delimiter: string | undefined): Span[] | undefined {
  if (delimiter !== undefined && delimiter !== ' ' && table[0].includes(delimiter))
    return undefined;
  const sample = table.slice(0, SAMPLE);
  const inked = inkedSpans(table);
  checkShape(table.length, inked.length);
  const spans = joinWords(inked, sample);
  const hasWideGap = sample.some((line) => line.trim().includes('  '));
  if (spans.length < 2 || (delimiter !== ' ' && !hasWideGap)) return undefined;
  // Such a cell is really several, so the columns do not line up.
  const isSeveral = (cell: string) =>
    cell.includes('  ') ||
    (cell.includes(' ') &&
      !isValue(cell) &&
      words(cell).every((word) => classify(word) !== 'text'));
  if (table.some((line) => spans.some((span) => isSeveral(cut(line, span))))) return undefined;
  const grid = sample.map((line) => spans.map((span) => cut(line, span)));
  if (!grid.some((cells) => cells.some(isValue))) return undefined;
  if (grid[0].filter(Boolean).length < Math.min(2, spans.length - 1)) return undefined;
  const count = words(table[0]).length;
  const isEven = delimiter === ' ' && table.every((line) => words(line).length === count);
  const isPadded = sample.every((line) => line.trim().split(/ {2,}/).length === spans.length);
  const joinsNumbers = grid.some((cells) => cells.some((cell) => / [-+]?[\d.]+$/.test(cell)));
  return isEven && (!isPadded || joinsNumbers) ? undefined : spans;
}

/** The runs of positions at which some line has a character. */
function inkedSpans(table: readonly string[]): Span[] {
  const ink = new Uint8Array(table.reduce((most, line) => Math.max(most, line.length), 0) + 1);
  for (const line of table) for (let i = 0; i < line.length; i++) if (line[i] !== ' ') ink[i] = 1;
  const spans: Span[] = [];
  for (let from = ink.indexOf(1); from >= 0; from = ink.indexOf(1, from)) {
    spans.push([from, (from = ink.indexOf(0, from))]);
    checkShape(1, spans.length);
  }
  return spans;
}

/** A single space that lines up by chance leaves a name with no cells, or cells with no name. */
function joinWords(spans: readonly Span[], [header, ...body]: readonly string[]): Span[] {
  const isHeaded = spans.some(
    (span) =>
      classify(cut(header, span)) === 'text' && body.some((line) => isValue(cut(line, span))),
  );
  const isEmpty = (span: Span) => body.every((line) => cut(line, span) === '');
  const isNameless = (span: Span) => cut(header, span) === '';
  const isDate = ([from]: Span, [, to]: Span) =>
    body.every((line) => ['date', 'missing'].includes(classify(cut(line, [from, to]))));
  /** Whether a word between two columns could end the left one, or only begin the right one. */
  const endsLeft = (left: Span, word: Span, next: Span | undefined) => {
    if (next?.[0] !== word[1] + 1 || isDate(left, word)) return true;
    const isRightAligned = header[left[0]] === ' ';
    const hasWords = body.some((line) => classify(cut(line, left)) === 'text');
    return hasWords && !isNameless(left) && !isRightAligned && !isDate(word, next);
  };
  const joined: Span[] = [];
  for (const [j, right] of spans.entries()) {
    const left = joined.at(-1);
    if (left && left[1] + 1 === right[0]) {
      // Only row names, which come first, have no name above them.
      const lacksName =
        (isNameless(right) && endsLeft(left, right, spans.at(j + 1))) ||
        (isNameless(left) && (joined.length > 1 || isDate(left, right)));
      if (isEmpty(left) || isEmpty(right) || (isHeaded ? lacksName : isDate(left, right))) {
        left[1] = right[1];
        continue;
      }
    }
    joined.push([...right]);
  }
  return joined;
}
