import { listNames } from '@undula/linalg-core/internal/checks';
import { counted, formatTable } from '@undula/linalg-core/internal/results';
import type { DataTable } from '../data-table.js';
import type { Roles } from '../roles/propose-roles.js';
import type { ColumnRole } from './describe-columns.js';

const LAYOUTS = {
  long: 'one column of values',
  columnPerSeries: 'a column for each series',
  columnPerDate: 'a row for each series, with dates in the header',
  rowPerGene: 'a row for each gene, with times in the header',
};
/** Of a longer run of columns with one role, only the ends are shown. */
const LONGEST_RUN = 8;

interface Found {
  readonly table: DataTable;
  readonly roles: Roles;
  readonly columns: readonly ColumnRole[];
  readonly span: {
    first: string;
    last: string;
    step: string | null;
    absent: number;
    repeated: number;
  } | null;
  readonly groups: readonly string[];
  readonly missing: number;
}

export function formatInspection({ table, roles, columns, span, groups, missing }: Found): string {
  const isInner = (j: number) =>
    roles.values.length > LONGEST_RUN &&
    [j - 1, j, j + 1].every((k) => k >= 0 && columns.at(k)?.role === 'value');
  const rows = columns.flatMap(({ name, role, evidence }, j) =>
    isInner(j) ? (isInner(j - 1) ? [] : [['…', '', '']]) : [[name, role, evidence]],
  );
  const gaps = [
    span?.absent && `${counted(span.absent, 'time')} with no row`,
    span?.repeated && `${counted(span.repeated, 'row')} at a repeated time`,
    missing && counted(missing, 'missing value'),
  ].filter(Boolean);
  const lines = [
    `Layout: ${counted(table[columns[0].name].length, 'row')}, and ${LAYOUTS[roles.layout]}`,
    `Times: ${span ? `from ${span.first} to ${span.last}, ${span.step ?? 'uneven'}` : 'none, so the rows are steps'}`,
    ...(groups.length > 0 ? [`Groups: ${groups.length}, ${listNames(groups, 6)}`] : []),
    `Gaps: ${gaps.join(', ') || 'none'}`,
  ];
  return `${lines.join('\n')}\n\n${formatTable(['column', 'role', 'evidence'], rows)}`;
}
