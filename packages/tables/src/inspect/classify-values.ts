import { differences, type Times } from '@undula/calendar/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { variance } from '@undula/linalg-core/internal/statistics';
import type { DataTable } from '../data-table.js';
import { groupRows } from '../roles/group-rows.js';

const LEVEL_NAME =
  /temp(erat|\b)|°[CF]|humid|pressure|price|\brate\b|percent|%|\bindex\b|speed|volt|concentration/i;
const STOCK_NAME = /balance|inventory|on hand|\bstock\b|\blevel\b|\bclose\b|population/i;
const FEWEST_STEPS = 10;

/** What a column measures, where that says how its rows may be merged. */
export interface Measure {
  readonly merge: 'last' | 'mean';
  /** Whether its own values show it, and not only a name. */
  readonly isCounter: boolean;
  /** The reason, after the column's name. */
  readonly reason: string;
}

/** Whether a column is a running total or a level, neither of which adds up over time. */
export function classifyValues(
  table: DataTable,
  name: string,
  times: Times,
  groups: readonly string[],
): Measure | undefined {
  const cells = table[name];
  const all =
    groups.length > 0
      ? [...groupRows(groups.map((each) => table[each])).values()]
      : [range(cells.length)];
  const series = all.map((rows) =>
    rows
      .filter((row) => typeof cells[row] === 'number' && !Number.isNaN(times.values[row]))
      .sort((a, b) => times.values[a] - times.values[b]),
  );
  const values = series.map((rows) => rows.map((row) => Number(cells[row])));
  const changes = values.flatMap(differences);
  const share = (test: (change: number) => boolean) => changes.filter(test).length / changes.length;
  if (changes.length < FEWEST_STEPS) return undefined;
  // A meter may be reset, and a total corrected.
  const [rises, falls] = [share((change) => change > 0), share((change) => change < 0)];
  if (rises > 0.1 && falls < 0.03 * rises)
    return {
      merge: 'last',
      isCounter: true,
      reason: `${falls > 0 ? 'hardly ever' : 'never'} falls, as a running total does`,
    };

  // A sensor's or an indicator's name may stand in a column of its own.
  const labels = Object.values(table).map((other) =>
    typeof other[0] === 'string' && other[0] === other.at(-1) ? other[0] : '',
  );
  const words = [name, ...(/^(state|value)$/i.test(name) ? labels : [])]
    .join(' ')
    .replace(/[_.]/g, ' ');
  if (STOCK_NAME.test(words))
    return { merge: 'last', isCounter: false, reason: 'is a level, by its name' };
  if (LEVEL_NAME.test(words) && !/total|sale/i.test(words))
    return { merge: 'mean', isCounter: false, reason: 'is a level, by its name' };

  const gaps = differences(series[0].map((row) => times.values[row]));
  const isUneven = new Set(gaps).size > gaps.length / 2;
  const isSmooth = variance(differences(values[0])) < 0.4 * variance(values[0]);
  return isUneven && isSmooth
    ? {
        merge: 'mean',
        isCounter: false,
        reason: 'is a level: it changes smoothly between uneven times',
      }
    : undefined;
}
