import { UndulaError } from '@undula/linalg-core';
import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import type { ScenarioRows } from '../input/scenarios.js';
import type { Source } from '../input/source.js';
import { type Layout, seriesName, type SeriesRows } from '../input/split-series.js';
import type { DatedNotice } from '../notices/dated-notice.js';

/** The rows of `--new-data` for the series of a name. */
export type Futures = (name: string) => Source | undefined;

/** The future rows of each series, if they have the groups' columns. */
export function futuresByName(
  future: Source | undefined,
  roles: Layout,
): Map<string, SeriesRows> | undefined {
  const { groups, values } = roles;
  if (!future || groups.length === 0 || groups.some((name) => future.find(name) === undefined))
    return undefined;
  return new Map(
    [...future.split(groups)].flatMap(([group, rows]) =>
      values.map((value) => [seriesName(roles, group, value), { value, rows }] as const),
    ),
  );
}

/** Splits `--new-data` by the groups' columns if it has them, and else gives every series all of it. */
export function splitFutures(future: Source | undefined, roles: Layout): Futures {
  const byName = futuresByName(future, roles);
  if (!byName) return () => future;
  return (name) => {
    if (byName.has(name)) return byName.get(name)?.rows;
    throw new UndulaError('INVALID_DATA', 'The future rows have none of this group.');
  };
}

/** Splits each scenario likewise, but it may leave a series out. It may not add one to those that are `known`. */
export function splitScenarios(
  scenarios: readonly Required<ScenarioRows>[],
  roles: Layout,
  known: ReadonlySet<string>,
  notices: DatedNotice[],
): (series: string) => ScenarioRows[] {
  const split = scenarios.map(({ name, rows }) => {
    const byName = futuresByName(rows, roles);
    const series = [...(byName?.keys() ?? [])].filter((each) => !known.has(each));
    if (series.length > 0)
      notices.push(
        warning(
          'UNKNOWN_GROUPS',
          `Scenario ${describe(name)}: These groups are not in the baseline, so their rows were left out: ${listNames(series)}.`,
          { series },
        ),
      );
    return { name, rows, byName };
  });
  return (series) =>
    split.map(({ name, rows, byName }) => ({
      name,
      rows: byName ? byName.get(series)?.rows : rows,
    }));
}
