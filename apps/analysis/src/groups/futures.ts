import { UndulaError } from '@undula/linalg-core';
import type { Source } from '../input/source.js';
import { type Layout, seriesName } from '../input/split-series.js';

/** The rows of `--new-data` for the series of a name. */
export type Futures = (name: string) => Source | undefined;

/** Splits `--new-data` by the groups' columns if it has them, and else gives every series all of it. */
export function splitFutures(future: Source | undefined, roles: Layout): Futures {
  const { groups, values } = roles;
  if (!future || groups.length === 0 || groups.some((name) => future.find(name) === undefined))
    return () => future;
  const byName = new Map(
    [...future.split(groups)].flatMap(([group, rows]) =>
      values.map((value) => [seriesName(roles, group, value), rows] as const),
    ),
  );
  return (name) => {
    if (byName.has(name)) return byName.get(name);
    throw new UndulaError('INVALID_DATA', 'The future rows have none of this group.');
  };
}
