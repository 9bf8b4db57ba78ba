import { describe, listNames } from '@undula/linalg-core/internal/checks';
import type { DatedNotice } from './dated-notice.js';

/** Up to this many series have a notice each, where theirs are of one kind but differ in their details. */
const MOST_APART = 3;

interface Owned {
  readonly name: string;
  readonly notice: DatedNotice;
}

function groupBy<T>(items: readonly T[], key: (item: T) => string): T[][] {
  const groups = new Map<string, T[]>();
  for (const item of items) {
    const group = groups.get(key(item));
    if (group) group.push(item);
    else groups.set(key(item), [item]);
  }
  return [...groups.values()];
}

function merge(alike: readonly Owned[]): DatedNotice {
  const [{ name, notice }] = alike;
  const series = [...new Set(alike.map((each) => each.name))];
  const isSame = alike.every((each) => each.notice.message === notice.message);
  const who =
    series.length === 1 ? describe(name) : `${series.length} series (${listNames(series, 4)})`;
  const opening = isSame ? who : `${who} have a ${notice.severity} like that of ${describe(name)}`;
  return { ...notice, message: `${opening}: ${notice.message}`, series };
}

/** The notices of many series. One that holds for several is given once, with their number. */
export function mergeNotices(
  all: readonly { readonly name: string; readonly notices: readonly DatedNotice[] }[],
): DatedNotice[] {
  const owned = all.flatMap(({ name, notices }) => notices.map((notice) => ({ name, notice })));
  return groupBy(owned, ({ notice }) => `${notice.severity} ${notice.code}`).flatMap((ofCode) => {
    const identical = groupBy(ofCode, ({ notice }) => notice.message);
    const isMany =
      identical.length > MOST_APART && new Set(ofCode.map(({ name }) => name)).size > MOST_APART;
    return (isMany ? [ofCode] : identical).map(merge);
  });
}
