import { describe } from '@undula/linalg-core/internal/checks';
import { note, type Notify } from '@undula/linalg-core/internal/notices';
import type { DataTable } from '../data-table.js';
import { isCovariateName, presentIn, VALUE_NAMES } from '../roles/column-kinds.js';

const TICK = /^(1|true|x|y|yes|ja|oui|s[ií]|✓|✔)$/i;
const FEWEST_ROWS = 10;
/** Among more columns, one with few values is one more series or sample. */
const MOST_COLUMNS = 12;

/** What a column's blanks stand for, if it marks only the rows on which something was on. */
function findOff(name: string, cells: DataTable[string]): 0 | false | undefined {
  const [first] = presentIn(cells, 1);
  if (first === undefined || VALUE_NAMES.some((isNamed) => isNamed(name))) return undefined;
  const isReduction = /promo|discount|rabatt|rebate/i.test(name) && typeof first === 'number';
  if (!isReduction && !TICK.test(String(first))) return undefined;
  const present = presentIn(cells);
  if (2 * present.length > cells.length + 1) return undefined;
  if (!present.every((cell) => (isReduction ? cell !== 0 : cell === first))) return undefined;
  return typeof first === 'number' ? 0 : false;
}

/** The table with the blanks of each column of flags as off. */
export function fillFlags(table: DataTable, notify: Notify): DataTable {
  const entries = Object.entries(table).map(([name, cells], _, all) => {
    const mayBeFlag =
      cells.length >= FEWEST_ROWS && (all.length <= MOST_COLUMNS || isCovariateName(name));
    const off = mayBeFlag ? findOff(name, cells) : undefined;
    if (off === undefined) return [name, cells] as const;
    notify(note('BLANK_FLAGS', `Took the blanks of ${describe(name)} as off.`));
    return [name, cells.map((cell) => (cell === null ? off : off === 0 ? cell : true))] as const;
  });
  return Object.fromEntries(entries);
}
