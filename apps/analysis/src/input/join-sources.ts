import type { Cell } from '@undula/linalg-core';
import { Source } from './source.js';

/** The parts of one table, one below the other. A column that a part lacks is missing there. */
export function joinSources(parts: readonly Source[]): Source {
  const unite = (list: (part: Source) => readonly string[]) => [...new Set(parts.flatMap(list))];
  const columns = unite(({ table }) => Object.keys(table)).map((name) => {
    const cells = parts.flatMap(({ table, rows }) =>
      Object.hasOwn(table, name) ? table[name] : new Array<Cell>(rows).fill(null),
    );
    return [name, cells] as const;
  });
  const faults = new Map(parts.flatMap((part) => [...part.faults]));
  return new Source(
    Object.fromEntries(columns),
    unite(({ names }) => names),
    {},
    faults,
  );
}
