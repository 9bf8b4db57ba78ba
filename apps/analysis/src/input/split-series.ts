import type { Roles } from '@undula/tables';
import { joinLabels, stackHeader } from '@undula/tables/internal';
import type { ReadFlags } from '../options/flags.js';
import { Source } from './source.js';

/** How a table holds its series. It is saved with their fits, since later rows come in the same way. */
export type Layout = Pick<Roles, 'layout' | 'time' | 'values' | 'groups' | 'covariates'>;

/** A table whose times stand in columns. */
export interface LongTable {
  readonly source: Source;
  readonly roles: Layout;
}

/** One series of a table: the column of its values, and its rows. */
export interface SeriesRows {
  readonly value: string;
  readonly rows: Source;
}

export const hasTimesInHeader = ({ layout }: Layout): boolean =>
  layout === 'columnPerDate' || layout === 'rowPerGene';

/** The table with any times of its header in a column. Those of later rows are other times than the `roles` know. */
export function toLong(
  source: Source,
  roles: Layout,
  { dateOrder }: ReadFlags,
  { later = false } = {},
): LongTable {
  if (!hasTimesInHeader(roles)) return { source, roles };
  const { table, rows } = stackHeader(
    source.table,
    {
      groups: roles.groups.map((name) => source.resolve(name)),
      values: later ? undefined : roles.values,
    },
    { dateOrder },
  );
  return {
    source: new Source(table, undefined, { rows }),
    roles: {
      layout: 'long',
      time: ['time'],
      values: ['value'],
      groups: ['series'],
      covariates: [],
    },
  };
}

/** A series is named by its group's labels, and by its column if there are several. */
export const seriesName = ({ groups, values }: Layout, group: string, value: string): string =>
  joinLabels([
    ...(groups.length > 0 ? [group] : []),
    ...(groups.length === 0 || values.length > 1 ? [value] : []),
  ]);

/** Each series by its name, with only its own columns. */
export function splitSeries({ source, roles }: LongTable): Map<string, SeriesRows> {
  const { time, values, groups, covariates } = roles;
  const parts = groups.length > 0 ? source.split(groups) : new Map([['', source]]);
  const series = new Map<string, SeriesRows>();
  for (const [group, part] of parts) {
    const shared = part.pick([...time, ...covariates]);
    for (const value of values) {
      const rows = new Source({ ...shared, ...part.pick([value]) }, undefined, part.origin);
      series.set(seriesName(roles, group, value), { value, rows });
    }
  }
  return series;
}
