import { formatDates, monthNumber, parseDuration, startOfDay } from '@undula/calendar/internal';
import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { note, type Notify } from '@undula/linalg-core/internal/notices';
import { extent } from '@undula/linalg-core/internal/statistics';
import type { DataTable } from '../data-table.js';
import type { Cell } from '../read/raw-table.js';
import { holdsNumbers, isLabelName } from '../roles/column-kinds.js';

/** A heading that is part of a row's time: what to add to that, and how many of them make a whole. */
const PARTS: readonly {
  whole: 'year' | 'day';
  fewest: number;
  read: (name: string) => number | undefined;
}[] = [
  { whole: 'year', fewest: 12, read: (name) => monthNumber(name.replace(/\.$/, '')) },
  { whole: 'year', fewest: 12, read: (name) => readNumbered(/^M(0?[1-9]|1[0-2])$/, name) },
  {
    whole: 'year',
    fewest: 4,
    read: (name) => 3 * (readNumbered(/^(?:Q|Qtr ?)([1-4])$/i, name) ?? NaN) - 2 || undefined,
  },
  {
    whole: 'day',
    fewest: 12,
    read: (name) => (/^\d\d?:\d\d(:00)?$/.test(name) ? parseDuration(name) : undefined),
  },
];

function readNumbered(pattern: RegExp, name: string): number | undefined {
  const found = pattern.exec(name);
  return found ? Number(found[1]) : undefined;
}

export const isPartName = (name: string): boolean =>
  PARTS.some(({ read }) => read(name) !== undefined);

const WHOLES = {
  year: {
    test: (cell: Cell) => /^(1[6-9]|2[01])\d\d$/.test(String(cell)),
    join: (year: Cell, month: number) => startOfDay(Number(year), month, 1),
  },
  day: {
    test: (cell: Cell) => /^\d{4}-\d\d-\d\d$/.test(String(cell)),
    join: (day: Cell, span: number) => Date.parse(String(day)) + span,
  },
};

/** A table with a row a year and a column a month or a quarter, or a row a day and a column an hour, as a row a time. */
export function unfoldParts(table: DataTable, notify: Notify): DataTable | undefined {
  const names = Object.keys(table);
  for (const { whole, fewest, read } of PARTS) {
    const parts = names.filter((name) => read(name) !== undefined);
    const { test, join } = WHOLES[whole];
    const base =
      parts.length >= fewest &&
      names.find((name) => !parts.includes(name) && table[name].every(test));
    if (!base || new Set(parts.map(read)).size < parts.length) continue;

    const others = names.filter((name) => name !== base && !parts.includes(name));
    const labels = others.filter((name) => isLabelName(name) || !holdsNumbers(table[name]));
    const cells = table[base].flatMap((own, row) =>
      parts.map((name) => ({ row, time: join(own, read(name) ?? NaN), value: table[name][row] })),
    );
    // The first and the last row need not be full.
    const [first, last] = extent(
      cells.filter(({ value }) => value !== null).map(({ time }) => time),
    );
    const kept = cells.filter(({ time }) => time >= first && time <= last);
    const totals = others.filter((name) => !labels.includes(name));
    notify(
      note(
        'UNFOLDED_TABLE',
        `Each row is a ${whole}, so ${describe(parts[0])} to ${describe(parts.at(-1))} were joined into one "value" at each "time".${totals.length > 0 ? ` Left out ${listNames(totals)}.` : ''}`,
      ),
    );
    return {
      ...Object.fromEntries(labels.map((name) => [name, kept.map(({ row }) => table[name][row])])),
      time: formatDates(kept.map(({ time }) => time)),
      value: kept.map(({ value }) => value),
    };
  }
  return undefined;
}
