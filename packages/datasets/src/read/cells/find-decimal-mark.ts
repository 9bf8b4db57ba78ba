import type { Cell } from '../raw-table.js';
import { kindOf } from './kind-of.js';
import { type DecimalMark, toNumber } from './to-number.js';

/** The mark that a column of numbers proves, by cells such as 1.5 or 1,25 that read only one way. */
export function findDecimalMark(cells: readonly Cell[]): DecimalMark | undefined {
  let [points, commas, words] = [0, 0, 0];
  for (const cell of cells) {
    if (typeof cell !== 'string') continue;
    const withPoint = toNumber(cell, '.') !== undefined;
    const withComma = toNumber(cell, ',') !== undefined;
    if (withPoint && !withComma) points++;
    else if (withComma && !withPoint) commas++;
    else if (!withPoint && kindOf(cell) !== 'missing') words++;
  }
  if (points + commas === 0 || 2 * words > cells.length) return undefined;
  return points >= commas ? '.' : ',';
}
