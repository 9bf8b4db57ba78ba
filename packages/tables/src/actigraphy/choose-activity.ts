import { describe, failure, listNames } from '@undula/linalg-core/internal/checks';
import type { DataTable } from '../data-table.js';

/** What devices and languages call the amount of movement, the likeliest first. */
const NAMES = [
  /^(a[ck]t+i[vw]i|attivit|atividade|aktywno|act$)/i,
  /^(pim|axis ?1|counts?|vector.?magnitude|vm|enmo|svm\w*|acc|mims\w*)\b/i,
  /a[ck]tivi|counts|motion|movement|accel|locomot|revolutions|wheel/i,
  /steps/i,
];
const COUNTERS = /^(line|row|rowname|index|epoch|id|subject|day)$/i;

/** The table's own spelling of a column's name. */
export function findColumn(table: DataTable, name: string): string {
  const names = Object.keys(table);
  const found =
    names.find((each) => each === name) ??
    names.find((each) => each.toLowerCase() === name.trim().toLowerCase());
  if (found !== undefined) return found;
  throw failure(
    'UNKNOWN_COLUMN',
    `There is no column ${describe(name)}. The columns are ${listNames(names)}.`,
  );
}

/** The column of activity: by its name, or as the only one of numbers. */
export function chooseActivity(table: DataTable, time: readonly string[]): string {
  const numeric = Object.keys(table).filter(
    (name) => !time.includes(name) && table[name].some((cell) => typeof cell === 'number'),
  );
  const candidates = numeric.filter((name) => !COUNTERS.test(name));
  const named = NAMES.map((pattern) => candidates.filter((name) => pattern.test(name))).find(
    (found) => found.length > 0,
  );
  const [chosen, other] = named ?? candidates;
  if (chosen && (!other || named?.some((name) => NAMES[1].test(name)))) return chosen;
  throw failure(
    'AMBIGUOUS_FILE',
    `It is not plain which column holds the activity. The columns are ${listNames(Object.keys(table))}.`,
    { option: 'y', when: 'To name it' },
  );
}
