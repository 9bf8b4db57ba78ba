import { DAY, HOUR, readTimes } from '@undula/calendar/internal';
import { describe, failure, toColumns } from '@undula/linalg-core/internal/checks';
import { note, type Notify } from '@undula/linalg-core/internal/notices';
import type { DataTable } from '../data-table.js';

const UNITS = [
  [/^(h|hrs?|hours?|zt|ct)\b|\((h|hours?)\)|_(h|hours?)$/i, HOUR, 'hours'],
  [/^min|\(min|_min/i, 6e4, 'minutes'],
  [/^sec|\((s\)|sec)|_s(ec\w*)?$/i, 1e3, 'seconds'],
  [/^days?\b|\(d(ays?)?\)|_days?$/i, DAY, 'days'],
] as const;

/** Each row's time in milliseconds on the wall clock, and whether the times have dates. */
export function readEpochTimes(table: DataTable, names: readonly string[], notify: Notify) {
  const { kind, values } = readTimes(toColumns('table', table), names, { notify });
  if (kind !== 'number') return { times: values, isDated: kind === 'date' };
  const unit = UNITS.find(([pattern]) => pattern.test(names[0]));
  if (!unit)
    throw failure(
      'AMBIGUOUS_FILE',
      `Column ${describe(names[0])} holds plain numbers, and its name does not tell their unit.`,
      { option: 'epoch', when: 'To give the seconds from one row to the next' },
    );
  notify(
    note('COLUMN_ROLES', `Column ${describe(names[0])} is taken as ${unit[2]} since a midnight.`),
  );
  return { times: values.map((value) => Math.round(value * unit[1])), isDated: false };
}
