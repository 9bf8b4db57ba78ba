import { differences, distinct, formatTime, type Times } from '@undula/calendar/internal';
import type { Notice } from '@undula/linalg-core';
import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { extent } from '@undula/linalg-core/internal/statistics';
import type { DataTable } from '../data-table.js';
import { groupRows } from '../roles/group-rows.js';
import type { Roles } from '../roles/propose-roles.js';

/** The groups whose values stop before the others' do, by more than any gap of their own. */
export function findEarlyEnds(
  table: DataTable,
  times: Times,
  { groups, values }: Pick<Roles, 'groups' | 'values'>,
): Notice[] {
  if (groups.length === 0) return [];
  const hasValue = (row: number) => values.some((name) => table[name][row] !== null);
  const ends = Array.from(groupRows(groups.map((name) => table[name])), ([name, rows]) => {
    const own = distinct(rows.filter(hasValue).map((row) => times.values[row]));
    return { name, last: own[own.length - 1], gap: Math.max(0, extent(differences(own))[1]) };
  }).filter(({ last }) => Number.isFinite(last));
  const [, latest] = extent(ends.map(({ last }) => last));
  const early = ends.filter(({ last, gap }) => latest - last > 1.5 * gap);
  if (early.length === 0) return [];

  const series = early.map(({ name }) => name);
  const who =
    early.length > 1
      ? `${early.length} series (${listNames(series, 4)}) end early, and ${describe(series[0])}`
      : describe(series[0]);
  const message = `${who} ends at ${formatTime(times, early[0].last)}, while others go on to ${formatTime(times, latest)}. Each is forecast from its own last value.`;
  const remedy = { option: 'absent', value: 'zero', when: 'If nothing happened since' };
  // Series that are only numbered from their own starts need not end together.
  const isCounted = times.kind === 'number' && latest < 1000;
  return [
    isCounted
      ? note('EARLY_END', message, { series })
      : warning('EARLY_END', message, { series, remedy }),
  ];
}
