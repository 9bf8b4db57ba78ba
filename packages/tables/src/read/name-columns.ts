import { listNames } from '@undula/linalg-core/internal/checks';
import { type Notify, warning } from '@undula/linalg-core/internal/notices';
import { LONE_COLUMN } from './raw-table.js';

/** A distinct name for each column. A name that the file gives once is never taken by another. */
export function nameColumns(given: readonly string[], notify: Notify): string[] {
  const tidy = given.map((name) => name.normalize().replace(/\s+/g, ' ').trim());
  const taken = new Set(tidy);
  const lastSuffix = new Map<string, number>();
  const renamed: string[] = [];
  const names = tidy.map((name, j) => {
    const stem = name || (tidy.length === 1 ? LONE_COLUMN : `column${j + 1}`);
    let suffix = lastSuffix.get(stem);
    if (suffix === undefined && (name !== '' || !taken.has(stem))) {
      lastSuffix.set(stem, 1);
      taken.add(stem);
      return stem;
    }
    suffix ??= 1;
    while (taken.has(`${stem}_${++suffix}`));
    const distinct = `${stem}_${suffix}`;
    lastSuffix.set(stem, suffix);
    taken.add(distinct);
    renamed.push(distinct);
    return distinct;
  });
  if (renamed.length > 0)
    notify(
      warning('RENAMED_COLUMNS', `Columns that repeat a name were renamed ${listNames(renamed)}.`),
    );
  return names;
}
