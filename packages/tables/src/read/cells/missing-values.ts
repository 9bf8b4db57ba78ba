import { describe } from '@undula/linalg-core/internal/checks';
import { note, type Notify, warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import type { Cell, Cells } from '../raw-table.js';
import { remembering } from './remembering.js';
import { toNumber } from './to-number.js';
import { mapCells } from './walk-cells.js';

/** Nines, which instruments and archives write where they have no value. */
const CODE = /^(-9{2,}(\.9+)?|-9\.99+|9{3,}(\.9+)?)$/;
/** So many other values show where a column's values lie. */
const FEWEST_OTHERS = 8;

/** The cells, without those that the user says are missing. Words match in any case, and numbers in any spelling. */
export function withoutMissing(cells: Cells, missing: readonly (string | number)[]): Cell[] {
  const toKey = (cell: Cell) =>
    typeof cell === 'string'
      ? (toNumber(cell, '.') ?? toNumber(cell, ',') ?? cell.trim().toLowerCase())
      : cell;
  const keys = new Set(missing.map(toKey));
  const isMissing = remembering((cell: Cell) => keys.has(toKey(cell)));
  return mapCells(cells, (cell) => (isMissing(cell) ? null : cell));
}

function findEnds(cells: readonly Cell[], without: readonly number[]) {
  let [least, most, count] = [Infinity, -Infinity, 0];
  for (const cell of cells) {
    if (typeof cell !== 'number' || without.includes(cell)) continue;
    if (cell < least) least = cell;
    if (cell > most) most = cell;
    count++;
  }
  return { least, most, count };
}

/** A column without any code such as −999 that lies far from all its other numbers. */
export function withoutMissingCodes(name: string, cells: Cell[], notify: Notify): Cell[] {
  const ends = findEnds(cells, []);
  const suspects = [...new Set([ends.least, ends.most])].filter((end) => CODE.test(String(end)));
  if (suspects.length === 0) return cells;
  const { least, most, count } = findEnds(cells, suspects);
  const spread = most - least;
  const codes = suspects.filter((code) =>
    code < 0 ? least >= 0 || least - code > spread / 2 : code - most > 3 * Math.max(spread, 1),
  );
  if (count < FEWEST_OTHERS || codes.length === 0) return cells;
  for (const code of codes) {
    const times = cells.filter((cell) => cell === code).length;
    const message = `Took ${code} for a missing value, in ${counted(times, 'row')} of ${describe(name)}.`;
    const details = { remedy: { option: 'missing', value: false, when: 'If it is a true value' } };
    const isSure = code < -99 && times > 1;
    notify(
      isSure ? note('MISSING_CODE', message, details) : warning('MISSING_CODE', message, details),
    );
  }
  return cells.map((cell) => (codes.includes(cell as number) ? null : cell));
}
