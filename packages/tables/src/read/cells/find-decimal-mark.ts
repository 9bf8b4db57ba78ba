import type { Cells } from '../raw-table.js';
import { classify } from './classify.js';
import type { DecimalMark } from './plain-number.js';
import { toNumber } from './to-number.js';

// The commonest spellings, which need no reading: 12 and 1.234 suit either mark, and 1.5 only its own.
const EITHER = /^-?(\d{1,15}|[1-9]\d{0,2}[.,]\d{3})$/;
const ONE_WAY = /^-?\d{1,15}[.,]\d{1,20}$/;

/** The mark that a cell proves, as 1.5 or 1,25 do by reading only one way. */
export function markProvedBy(text: string): DecimalMark | 'none' | 'word' {
  if (EITHER.test(text)) return 'none';
  if (ONE_WAY.test(text)) return text.includes('.') ? '.' : ',';
  const kind = classify(text);
  if (kind !== 'number') return kind === 'missing' ? 'none' : 'word';
  if (toNumber(text, '.') === undefined) return ',';
  return toNumber(text, ',') === undefined ? '.' : 'none';
}

/** The mark that a column of numbers proves. */
export function findDecimalMark(cells: Cells): DecimalMark | undefined {
  const counts = { '.': 0, ',': 0, none: 0, word: 0 };
  for (let i = 0; i < cells.length; i++) {
    const cell = cells.at(i);
    if (typeof cell === 'string') counts[markProvedBy(cell)]++;
  }
  const { '.': points, ',': commas, word: words } = counts;
  if (points + commas === 0 || 2 * words > cells.length) return undefined;
  return points >= commas ? '.' : ',';
}
