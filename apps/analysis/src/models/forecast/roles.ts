import { UndulaError } from '@undula/linalg-core';
import { attempt, describe, listNames } from '@undula/linalg-core/internal/checks';
import { note } from '@undula/linalg-core/internal/notices';
import { type KnownRoles, proposeRoles, type Roles } from '@undula/tables';
import { isCovariateName, isLabelName, noteRoles, VALUE_NAMES } from '@undula/tables/internal';
import { usageError } from '../../errors/usage-error.js';
import { timeColumns, timeNames } from '../../input/in-time-order.js';
import { readLater } from '../../input/later-rows.js';
import type { Files } from '../../input/reader.js';
import {
  checkScenarios,
  filledColumns,
  readScenarios,
  type ScenarioRows,
} from '../../input/scenarios.js';
import type { Source } from '../../input/source.js';
import { hasTimesInHeader } from '../../input/split-series.js';
import type { DatedNotice } from '../../notices/dated-notice.js';
import type { AutoFlags } from './flags.js';

/** The roles that the flags name. */
export function namedRoles(
  source: Source,
  { time, rowOrder, y, by, covariates }: AutoFlags,
): KnownRoles {
  return {
    ...((time !== undefined || rowOrder) && { time: timeColumns(source, time) }),
    ...(y !== undefined && { values: timeColumns(source, y) }),
    ...(by !== undefined && { groups: timeColumns(source, by) }),
    ...(covariates !== undefined && {
      covariates: (covariates || []).map((name) => source.resolve(name)),
    }),
  };
}

/** A column that cannot be read is an error if it could have had a role, and is otherwise left out. */
export function checkFaults(
  { faults, names }: Source,
  roles: Roles,
  known: KnownRoles,
): DatedNotice[] {
  const isValueName = (name: string) => VALUE_NAMES.some((isNamed) => isNamed(name));
  return Array.from(faults, ([name, { error, kind }]) => {
    const mayBeTime =
      !known.time &&
      (roles.time.length === 0 || names.indexOf(name) < names.indexOf(roles.time[0]));
    const mayBeValue = !known.values && (isValueName(name) || !roles.values.some(isValueName));
    const mayExplain = !known.covariates && isCovariateName(name);
    if (kind === 'date' ? mayBeTime : kind !== 'missing' && (mayBeValue || mayExplain)) throw error;
    return note(
      'UNUSED_COLUMN',
      `Left out ${describe(name)}, which cannot be read. ${error.message}`,
    );
  });
}

/** The roles of a table's columns: those that the flags name, then any `more`, and a proposal for the rest. */
export function findRoles(
  source: Source,
  flags: AutoFlags,
  more: KnownRoles = {},
  notices: DatedNotice[] = [],
): Roles {
  const { y, covariates, aggregate } = flags;
  const counting = aggregate === 'count' && y === undefined;
  const table = counting
    ? { ...source.sound, count: new Array<number>(source.rows).fill(1) }
    : source.sound;
  const known = { ...more, ...(counting && { values: ['count'] }), ...namedRoles(source, flags) };
  const roles = attempt(() => proposeRoles(table, known));
  if (roles instanceof UndulaError) throw [...source.faults.values()].at(0)?.error ?? roles;
  notices.push(...checkFaults(source, roles, known), ...noteRoles(table, roles, known));
  if (covariates && hasTimesInHeader(roles))
    throw usageError('A table with its times in the header cannot have covariates.', {
      option: 'covariates',
      value: null,
    });
  const twice = roles.values.filter((name) =>
    [...roles.time, ...roles.groups, ...roles.covariates].includes(name),
  );
  if (twice.length > 0)
    throw usageError(`${listNames(twice)} cannot be the values and have another role too.`);
  return roles;
}

/** A table as the command found it. */
export interface Found {
  readonly source: Source;
  readonly roles: Roles;
  /** The rows of `--new-data`. */
  readonly future?: Source;
  /** The rows of each `--what-if`. */
  readonly scenarios?: readonly Required<ScenarioRows>[];
  /** The columns that any of those give values of. */
  readonly planned?: readonly string[];
}

/** Reads a table and finds its roles. If labels came out as numbers, it is read again with them as typed. */
export async function readWithRoles(
  files: Files,
  flags: AutoFlags,
  notices: DatedNotice[],
): Promise<Found> {
  async function readWith(labels: readonly string[]) {
    const heard: DatedNotice[] = [];
    const named = [flags.time, flags.y, flags.by].flatMap(timeNames);
    const source = await files.data({ named, labels, zones: true, lenient: true }, heard);
    return { source, roles: findRoles(source, flags), heard };
  }
  const first = await readWith(timeNames(flags.by));
  const used = new Set([...first.roles.time, ...first.roles.values, ...first.roles.covariates]);
  const codes = Object.keys(first.source.sound).filter(
    (name) =>
      (first.roles.groups.includes(name) || (isLabelName(name) && !used.has(name))) &&
      first.source.table[name].some((cell) => cell != null && typeof cell !== 'string'),
  );
  const { source, roles, heard } =
    flags.by === undefined && codes.length > 0 ? await readWith(codes) : first;
  notices.push(...heard);

  const needs = { time: roles.time.join() || null, columns: null, labels: source.labels };
  const future = await readLater(files.future, needs, roles.groups, notices);
  const scenarios = await readScenarios(files, needs, roles.groups, notices);
  // The columns that the future rows give values of are meant as covariates.
  const taken = [...roles.time, ...roles.groups, ...(roles.values.length > 1 ? [] : roles.values)];
  const listGiven = (tables: readonly Source[]) =>
    [...new Set(tables.flatMap(filledColumns).flatMap((name) => source.find(name) ?? []))].filter(
      (name) => !taken.includes(name),
    );
  const planned = listGiven([...(future ? [future] : []), ...scenarios.map(({ rows }) => rows)]);
  const isSettled = flags.covariates !== undefined || (!future && scenarios.length === 0);
  // A scenario need give only what it changes, so those that were proposed may still be used.
  const covariates = [...new Set([...(future ? [] : roles.covariates), ...planned])];
  const settled = findRoles(source, flags, isSettled ? {} : { covariates }, notices);
  if (!isSettled && planned.length > 0)
    notices.push(note('COLUMN_ROLES', `The future rows give ${listNames(planned)}.`));
  notices.push(...checkScenarios(scenarios, needs.time, settled.groups, settled.covariates));
  return { source, future, scenarios, planned, roles: settled };
}
