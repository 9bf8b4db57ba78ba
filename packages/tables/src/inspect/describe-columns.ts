import type { Notice } from '@undula/linalg-core';
import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { note } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import type { DataTable } from '../data-table.js';
import {
  holdsNumbers,
  isCovariateName,
  isPriceName,
  isUnitName,
  presentIn,
  VALUE_NAMES,
} from '../roles/column-kinds.js';
import type { KnownRoles, Roles } from '../roles/propose-roles.js';
import { checkUnreadTimes } from './unread-times.js';

/** What a column is taken for, and why. */
export interface ColumnRole {
  /** The column's name. */
  readonly name: string;
  /** Its part in a model. */
  readonly role: 'time' | 'value' | 'group' | 'covariate' | 'unused';
  /** The reason, in words. */
  readonly evidence: string;
}

const ROLES = [
  ['time', 'time'],
  ['values', 'value'],
  ['groups', 'group'],
  ['covariates', 'covariate'],
] as const;

const isConstant = (cells: DataTable[string]) => {
  const [first] = presentIn(cells, 1);
  return cells.every((cell) => cell === null || cell === first);
};

function findEvidence(
  table: DataTable,
  roles: Roles,
  name: string,
  role: ColumnRole['role'],
): string {
  const cells = table[name];
  const inHeader = roles.layout === 'columnPerDate' || roles.layout === 'rowPerGene';
  switch (role) {
    case 'time':
      return `holds ${roles.time.length > 1 ? 'part of the time' : 'times'}, such as ${describe(presentIn(cells, 1)[0])}`;
    case 'group':
      return `${counted(new Set(cells).size, holdsNumbers(cells) ? 'code' : 'label')} that tell ${isUnitName(name) ? 'the units' : 'the series'} apart`;
    case 'covariate':
      if (roles.hasFuture) return 'goes on after the last value';
      return isCovariateName(name) ? 'is named like a cause' : 'is either on or off';
    case 'value':
      if (inHeader) return 'numbers, under a time';
      if (VALUE_NAMES.some((isNamed) => isNamed(name)) || isPriceName(name))
        return 'numbers, and named like a value';
      return roles.hasFuture
        ? 'numbers that end before the covariates do'
        : 'numbers with no other role';
    case 'unused':
      if (isConstant(cells)) return 'never varies';
      return holdsNumbers(cells)
        ? 'numbers, but others are likelier values'
        : 'text that is not needed to tell the series apart';
  }
}

/** Each column's role. */
export function describeColumns(table: DataTable, roles: Roles, known: KnownRoles): ColumnRole[] {
  const byName = new Map(
    ROLES.flatMap((pair) => roles[pair[0]].map((name) => [name, pair] as const)),
  );
  return Object.keys(table).map((name) => {
    const [key, role = 'unused' as const] = byName.get(name) ?? [];
    return {
      name,
      role,
      evidence: key && known[key] ? 'was given' : findEvidence(table, roles, name, role),
    };
  });
}

/** What was taken for what, what was left out although it varies, and any doubt about the order of the rows. */
export function noteRoles(table: DataTable, roles: Roles, known: KnownRoles): Notice[] {
  const taken = new Set(ROLES.flatMap(([key]) => roles[key]));
  const free = Object.keys(table).filter((name) => !taken.has(name));
  const unused = free.filter((name) => !isConstant(table[name]));
  const isUntimed =
    !known.time && roles.time.length === 0 && /^(long|columnPerSeries)$/.test(roles.layout);
  return [
    ...roles.guesses.map((guess) => note('COLUMN_ROLES', guess)),
    ...(unused.length > 0 ? [note('UNUSED_COLUMN', `Left out ${listNames(unused, 8)}.`)] : []),
    ...(isUntimed ? checkUnreadTimes(table, [...free, ...roles.groups]) : []),
  ];
}
