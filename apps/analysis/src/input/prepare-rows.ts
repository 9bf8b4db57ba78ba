import { timeAt } from '@undula/calendar';
import {
  findPartialSteps,
  findStrayRows,
  placeRows,
  readAxis,
  readTimes,
  type Times,
} from '@undula/calendar/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import { describe, toColumns } from '@undula/linalg-core/internal/checks';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { classifyValues, findEvents, withUnits } from '@undula/tables/internal';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { TimeFlags } from '../options/flags.js';
import type { Source } from './source.js';

/** The columns that say what a table's rows are. */
interface RowRoles {
  readonly time: readonly string[];
  readonly values: readonly string[];
  readonly groups: readonly string[];
}

const without = (source: Source, rows: readonly number[]) => {
  const dropped = new Set(rows);
  return rows.length === 0
    ? source
    : source.take(range(source.rows).filter((row) => !dropped.has(row)));
};

/** The times of a table's rows, without any notices. */
export const readPlainly = (
  source: Source,
  time: readonly string[],
  { timeZone, step }: TimeFlags,
) =>
  readTimes(toColumns('table', source.pick(time)), time, {
    timeZone,
    spelling: typeof step === 'number' ? 'plain' : undefined,
    notify: () => undefined,
  });

/** Leaves out a few rows that lie far from all others in time, and a logger's events between its readings. */
export function dropOddRows(
  source: Source,
  roles: RowRoles,
  flags: TimeFlags & { readonly clean?: boolean },
  notices: DatedNotice[],
): Source {
  if (roles.time.length === 0) return source;
  const times = readPlainly(source, roles.time, flags);
  const strays = flags.clean === false ? undefined : findStrayRows(times);
  if (strays?.rows.length)
    notices.push(
      warning('STRAY_TIME', `The time ${strays.words}, and was left out.`, {
        remedy: { option: 'clean', value: false, when: 'If it is right' },
      }),
    );

  const events = findEvents(times, Object.values(source.pick(roles.values)), (notice) =>
    notices.push(notice),
  );
  return without(source, [...(strays?.rows ?? []), ...events]);
}

/** Settles how rows are merged into steps, and leaves out those of a first or last step that is incomplete. */
export function prepareMerging<Flags extends TimeFlags>(
  source: Source,
  roles: RowRoles,
  flags: Flags,
  notices: DatedNotice[],
): { source: Source; flags: Flags } {
  const { time, groups } = roles;
  if (flags.aggregate === undefined || time.length === 0) return { source, flags };
  const { step, timeZone } = flags;
  const columns = toColumns('table', source.pick(time));
  const { times, axis } = readAxis(
    columns,
    time,
    { step, timeZone, aggregate: 'count', axis: flags.span?.axis },
    () => undefined,
  );
  const placed = placeRows(time.join(), times, axis);
  const aggregate = chooseMerge(source, roles, times, flags, notices);

  if (aggregate !== 'count')
    for (const unit of withUnits(
      toColumns('table', source.sound),
      groups,
      Object.keys(source.sound),
    ).slice(groups.length))
      notices.push(
        warning('MIXED_UNITS', `Rows that differ in ${describe(unit)} were merged.`, {
          remedy: { option: 'by', value: [...groups, unit].join(), when: 'To keep them apart' },
        }),
      );

  const partial =
    aggregate === 'sum' || aggregate === 'count' ? findPartialSteps(times, axis, placed) : [];
  const values = Object.values(source.pick(roles.values));
  // Last rows with no value are the future.
  const past = partial.filter(
    ({ rows }) =>
      values.length === 0 || rows.some((row) => values.some((cells) => cells[row] != null)),
  );
  for (const { index, rows } of past)
    notices.push(
      note(
        'PARTIAL_STEP',
        `Left out the step of ${timeAt(axis, index)}, which is incomplete: its ${counted(rows.length, 'row')} cover only part of it.`,
      ),
    );
  return {
    source: without(
      source,
      past.flatMap(({ rows }) => rows),
    ),
    flags: { ...flags, aggregate },
  };
}

/** The rule that was asked for, or for `auto` the one that suits the values. */
function chooseMerge(
  source: Source,
  { values, groups }: RowRoles,
  times: Times,
  { aggregate }: TimeFlags,
  notices: DatedNotice[],
) {
  if (aggregate !== 'auto' && aggregate !== 'sum') return aggregate;
  const names = values.flatMap((name) => source.find(name) ?? []);
  const measures = names.map((name) => classifyValues(source.sound, name, times, groups));
  const j = measures.findIndex((measure) => (aggregate === 'auto' ? measure : measure?.isCounter));
  const measure = measures[j];
  if (!measure) return 'sum';
  const { merge, reason } = measure;
  const subject = `${describe(names[j])} ${reason}`;
  if (aggregate === 'sum' || measures.some((other) => other?.merge !== merge)) {
    notices.push(
      warning('SUMMED_LEVEL', `${subject}, but its rows were summed.`, {
        remedy: { option: 'aggregate', value: merge },
      }),
    );
    return 'sum';
  }
  notices.push(
    note(
      'MERGED_ROWS',
      `${subject}, so each step has the ${merge === 'last' ? 'last value' : 'mean'} of its rows.`,
      {
        remedy: { option: 'aggregate', value: 'sum', when: 'If they add up' },
      },
    ),
  );
  return merge;
}
