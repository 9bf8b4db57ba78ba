import { type Columns, getColumn } from '@undula/linalg-core/internal/checks';
import {
  holdsNumbers,
  isCovariateName,
  isLabelName,
  isUnitName,
  presentIn,
  VALUE_NAMES,
} from './column-kinds.js';
import { countDistinct } from './count-distinct.js';

/** Numbers are codes only if their series have at least this share of the times. */
const DENSE = 0.5;

/** Where times repeat, the labels that tell their rows apart. Without a time, a label that comes in long blocks. */
export function findGroups(
  columns: Columns,
  time: readonly string[],
  free: readonly string[],
): string[] {
  const isLabel = (name: string) => isLabelName(name) || !holdsNumbers(getColumn(columns, name));
  const labels = free.filter(
    (name) => isLabel(name) && presentIn(getColumn(columns, name), 1).length > 0,
  );
  if (time.length === 0) {
    const inBlocks = (name: string) => {
      const blocks = Array.from(getColumn(columns, name)).filter(
        (cell, i, all) => cell !== all[i - 1],
      ).length;
      return blocks > 1 && blocks === countDistinct(columns, [name]) && blocks <= columns.rows / 3;
    };
    return labels.filter(inBlocks).slice(0, 1);
  }

  const dated = presentIn(getColumn(columns, time[0])).length;
  const times = countDistinct(columns, time) - Number(dated < columns.rows);
  // A few repeated times are a clock change or a slip, and no second series.
  if (dated < 1.2 * times) return [];
  const countRows = (names: readonly string[]) => countDistinct(columns, [...time, ...names]);
  const repeating = labels.filter((name) => countDistinct(columns, [name]) <= columns.rows / 2);
  const groups = fewestToTellApart(columns, time, repeating);
  if (countRows(groups) >= 0.95 * dated) return groups;

  const mostSeries = dated / times / DENSE;
  const numbers = free.filter((name) => !isLabel(name));
  const codes = numbers.filter((name) => mayBeCode(columns, name, mostSeries));
  // Each column goes that the others can do without, from the one with the most values.
  const needed = [
    ...codes.toSorted((a, b) => countDistinct(columns, [b]) - countDistinct(columns, [a])),
    ...groups,
  ].reduce(
    (kept, name) => {
      const others = kept.filter((other) => other !== name);
      return countRows(others) === countRows(kept) ? others : kept;
    },
    [...groups, ...codes],
  );
  const isPanel = countRows(needed) >= 0.95 * dated && countDistinct(columns, needed) <= mostSeries;
  return isPanel ? free.filter((name) => needed.includes(name)) : [];
}

function mayBeCode(columns: Columns, name: string, mostValues: number): boolean {
  if (isCovariateName(name) || VALUE_NAMES.some((isNamed) => isNamed(name))) return false;
  return countDistinct(columns, [name]) <= mostValues;
}

/** The groups, and any column of units or currencies that varies within them. */
export function withUnits(
  columns: Columns,
  groups: readonly string[],
  free: readonly string[],
): string[] {
  const units = free.filter((name) => isUnitName(name) && !holdsNumbers(getColumn(columns, name)));
  return units.reduce(
    (all, unit) => {
      const cells = getColumn(columns, unit);
      const before = all.length > 0 ? countDistinct(columns, all) : 1;
      const isMixed =
        new Set(presentIn(cells)).size > 1 && countDistinct(columns, [...all, unit]) > before;
      return isMixed ? [...all, unit] : all;
    },
    [...groups],
  );
}

/** Adds the label that tells the most rows apart, until none tells more. */
export function fewestToTellApart(
  columns: Columns,
  start: readonly string[],
  labels: readonly string[],
): string[] {
  const chosen: string[] = [];
  for (let best = start.length > 0 ? countDistinct(columns, start) : 0; best < columns.rows;) {
    const counts = labels.map((name) => countDistinct(columns, [...start, ...chosen, name]));
    const most = Math.max(best, ...counts);
    if (most === best) break;
    chosen.push(labels[counts.indexOf(most)]);
    best = most;
  }
  return labels.filter((name) => chosen.includes(name));
}
