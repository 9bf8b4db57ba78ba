import { strFromU8, strToU8 } from 'fflate';
import { checkLimit, checkShape } from '../limits.js';

const TAG = /<(\/?)(?:[\w.-]+:)?([\w.-]+)((?:[^<>"']|"[^<"]*"|'[^<']*')*)>/g;
const REFERENCE = /(?:^|[\s:"'])r\s*=\s*(["'])(.*?)\1/gs;

/**
 * Checks a part's nesting and extent before the parser sees it, since that fills in every cell up
 * to the farthest. Also gives addresses to cells that have none, which the parser needs, and turns
 * errors such as #DIV/0! into text, which it would take for empty cells.
 */
export function preparePart(bytes: Uint8Array): Uint8Array {
  let [depth, row, column, rows, columns] = [0, 0, 0, 0, 0];
  const xml = strFromU8(bytes).replace(TAG, (tag, closing: string, name: string, rest: string) => {
    const isEmpty = rest.endsWith('/');
    if (closing) depth = Math.max(0, depth - 1);
    else if (!isEmpty) checkLimit('levels of nesting', ++depth);
    if (closing || (name !== 'row' && name !== 'c')) return tag;
    const references = [...rest.matchAll(REFERENCE)];
    const address = /^([A-Z]*)(\d*)$/.exec(references.at(0)?.[2] ?? '');
    if (!address || references.length > 1) throw new SyntaxError('A cell has a bad address.');
    const [, letters, digits] = address;
    if (name === 'row') [row, column] = [Number(digits) || row + 1, 0];
    else column = columnNumber(letters) || column + 1;
    rows = Math.max(rows, row, Number(digits));
    // A cell that is only formatted takes no room.
    if (!isEmpty) columns = Math.max(columns, column);
    checkShape(rows, columns);
    const own = name === 'row' ? row : columnLetters(column) + String(row);
    const added = references.length === 0 ? ` r="${own}"` : '';
    return `${tag.slice(0, -rest.length - 1)}${added}${rest.replace(/\bt=["']e["']/, 't="str"')}>`;
  });
  return strToU8(xml);
}

function columnNumber(letters: string): number {
  let number = 0;
  for (const letter of letters) number = 26 * number + letter.charCodeAt(0) - 64;
  checkLimit('columns', number);
  return number;
}

function columnLetters(number: number): string {
  if (number === 0) return '';
  return (
    columnLetters(Math.floor((number - 1) / 26)) + String.fromCharCode(65 + ((number - 1) % 26))
  );
}
