import { alignByTime, type TimeAxis } from '@undula/calendar';
import { distinct, formatTime, isAbsent, readTimes, stepWords } from '@undula/calendar/internal';
import { type Notice, type Table, UndulaError, type WithNotices } from '@undula/linalg-core';
import { attempt, describe, listNames, toColumns } from '@undula/linalg-core/internal/checks';
import {
  distinctNotices,
  note,
  type Notify,
  withNotices,
} from '@undula/linalg-core/internal/notices';
import { formatNumber, printsAs } from '@undula/linalg-core/internal/results';
import { extent, sum } from '@undula/linalg-core/internal/statistics';
import type { DataTable, ReadTable } from '../data-table.js';
import { fillFlags } from '../reshape/fill-flags.js';
import { isPartName, unfoldParts } from '../reshape/unfold-parts.js';
import { countDistinct } from '../roles/count-distinct.js';
import { findSampleGroups } from '../roles/find-samples.js';
import { groupRows } from '../roles/group-rows.js';
import { type KnownRoles, proposeRoles, type Roles } from '../roles/propose-roles.js';
import { stackHeader } from '../roles/stack-header.js';
import { classifyValues } from './classify-values.js';
import { type ColumnRole, describeColumns, noteRoles } from './describe-columns.js';
import { findEarlyEnds } from './early-ends.js';
import { findEvents } from './find-events.js';
import { formatInspection } from './format-inspection.js';

/** The times of a table. */
export interface TimeSpan {
  /** The earliest. */
  readonly first: string;
  /** The latest. */
  readonly last: string;
  /** The step in words, such as `a day`, or null if the times are uneven. */
  readonly step: string | null;
  /** How many steps have no row in any series, and how many rows repeat a time of their series. */
  readonly absent: number;
  /** See `absent`. */
  readonly repeated: number;
}

/** How a table is read. It prints as a short report. */
export interface Inspection extends WithNotices {
  /** The table that the roles refer to: the given one, unless it had to be unfolded or its flags filled in. */
  readonly table: DataTable;
  /** Its layout, and the columns of each role. */
  readonly roles: Roles;
  /** Each column, with its role and the evidence for it. */
  readonly columns: readonly ColumnRole[];
  /** Its times, or null if the rows are only taken in order. */
  readonly span: TimeSpan | null;
  /** The labels of its groups of rows. */
  readonly groups: readonly string[];
  /** How many of its values are missing. */
  readonly missing: number;
  /** The report. */
  toString(): string;
}

/**
 * Says how a table would be read, and fits nothing: its layout, each column's role, its step, span,
 * groups and gaps, and as notices whatever is odd. The command and the playground read it so too.
 *
 * @param table - The table, such as `readTable` gives. Its own notices are passed on.
 * @param known - Any roles that you know already.
 *
 * @example
 * ```ts
 * import { inspectTable, readTable } from 'undula/tables';
 *
 * const file = 'day,shop,sold\n2024-01-01,a,3\n2024-01-01,b,9\n2024-01-02,a,4\n2024-01-02,b,7\n';
 * console.log(String(inspectTable(await readTable(file))));
 * ```
 */
export function inspectTable(table: Table, known: KnownRoles = {}): Inspection {
  const notices: Notice[] = Object.keys(table).includes('notices')
    ? []
    : [...((table as Partial<ReadTable>).notices ?? [])];
  const notify = (notice: Notice) => void notices.push(notice);
  const given = Object.fromEntries(
    Array.from(toColumns('table', table).byName, ([name, cells]) => [
      name,
      Array.from(cells, (cell) =>
        isAbsent(cell) ? null : cell instanceof Date ? cell.toISOString() : (cell ?? null),
      ),
    ]),
  );
  const isNamed = Object.values(known).flat().some(isPartName);
  const tidy = fillFlags((isNamed ? undefined : unfoldParts(given, notify)) ?? given, notify);
  const roles = proposeRoles(tidy, known);
  notices.push(...noteRoles(tidy, roles, known));

  const inHeader = roles.layout === 'columnPerDate' || roles.layout === 'rowPerGene';
  const long = inHeader ? (stackHeader(tidy, roles).table as DataTable) : tidy;
  const longRoles = inHeader ? { time: ['time'], values: ['value'], groups: ['series'] } : roles;
  const { time, values, groups } = longRoles;
  const found = {
    table: tidy,
    roles,
    columns: describeColumns(tidy, roles, known),
    span: time.length > 0 ? inspectTimes(long, longRoles, notify) : null,
    groups: groups.length > 0 ? [...groupRows(groups.map((name) => long[name])).keys()] : [],
    missing: sum(values.map((name) => long[name].filter((cell) => cell === null).length)),
  };
  if (roles.layout === 'rowPerGene') {
    const labels = [...findSampleGroups(roles.values).keys()];
    if (labels.length > 0)
      notify(
        note(
          'SAMPLE_GROUPS',
          `The names of the samples tell the groups ${listNames(labels)} apart.`,
        ),
      );
  }
  return printsAs({ ...found, ...withNotices(distinctNotices(notices)) }, () =>
    formatInspection(found),
  );
}

function inspectTimes(
  table: DataTable,
  roles: Pick<Roles, 'time' | 'values' | 'groups'>,
  notify: Notify,
): TimeSpan {
  const { time, values, groups } = roles;
  const columns = toColumns('table', table);
  const times = readTimes(columns, time, { notify });
  const events = new Set(
    findEvents(
      times,
      values.map((name) => table[name]),
      notify,
    ),
  );
  const only = Object.fromEntries(
    time.map((name) => [name, table[name].filter((_, row) => !events.has(row))]),
  );
  const aligned = attempt(() =>
    alignByTime(only, time, { step: 'auto', aggregate: 'count', absent: 'missing' }),
  );
  const isEven = !(aligned instanceof UndulaError);
  if (isEven) aligned.notices.forEach(notify);
  findEarlyEnds(table, times, roles).forEach(notify);
  for (const name of values.slice(0, 20)) {
    const measure = classifyValues(table, name, times, groups);
    if (measure?.isCounter) notify(note('RUNNING_TOTAL', `${describe(name)} ${measure.reason}.`));
  }
  const [first, last] = extent(distinct(times.values)).map((each) => formatTime(times, each));
  const step = isEven ? describeStep(aligned.axis) : null;
  return {
    first,
    last,
    step,
    absent: isEven ? aligned.absent : 0,
    repeated: columns.rows - countDistinct(columns, [...time, ...groups]),
  };
}

function describeStep(axis: TimeAxis): string {
  if (axis.unit === 'number' && axis.spelling !== 'duration')
    return `every ${formatNumber(axis.step)}`;
  return stepWords(axis) + (axis.open ? ', while open' : '');
}
