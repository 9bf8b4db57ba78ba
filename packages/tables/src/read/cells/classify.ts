import { isPlainDate } from '@undula/calendar/internal';
import type { Cell } from '../raw-table.js';
import { splitDate } from './split-date.js';
import { toNumber } from './to-number.js';

export type Kind = 'missing' | 'number' | 'date' | 'boolean' | 'text';

/** Missing in any column. */
export const MISSING = /^(|NA|#?N\/A|n\/a|<NA>|NaN|NULL|null|\\N)$/;
/** Missing among numbers, dates or booleans. Among text, "None" or "-" may be a category. */
const PLACEHOLDER =
  /^(#?n[./]?a\.?|#nv|-?nan|nat|null|none|nil|missing|unavailable|unknown|undefined|no ?data|not available|n\.?d\.?|n\/e|k\.a\.|[-–—.?]{1,3}|…|\*{3,}|:( [a-z]{1,2})?|\[[xcz]\]|\((na|[dsx])\))$/i;

// Spreadsheets write these in the user's language.
export const TRUE = /^(true|wahr|vrai|verdadero|verdadeiro|vero|waar)$/i;
const FALSE = /^(false|falsch|faux|falso|onwaar)$/i;

/** What a cell looks like, taken alone. */
export function classify(cell: Cell | undefined): Kind {
  if (cell === null || cell === undefined) return 'missing';
  if (typeof cell !== 'string') return typeof cell === 'number' ? 'number' : 'boolean';
  if (cell === '') return 'missing';
  if (isPlainDate(cell)) return 'date';
  if (toNumber(cell, '.') !== undefined || toNumber(cell, ',') !== undefined) return 'number';
  if (MISSING.test(cell) || PLACEHOLDER.test(cell)) return 'missing';
  if (TRUE.test(cell) || FALSE.test(cell)) return 'boolean';
  return splitDate(cell) ? 'date' : 'text';
}

export function isValue(cell: Cell | undefined): boolean {
  const kind = classify(cell);
  return kind !== 'missing' && kind !== 'text';
}

export function isBlank(cell: Cell | undefined): boolean {
  return cell === undefined || cell === null || cell === '';
}
