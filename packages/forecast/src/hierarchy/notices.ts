import type { Notice } from '@undula/linalg-core';
import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { extendNotice, note, warning } from '@undula/linalg-core/internal/notices';
import { sum } from '@undula/linalg-core/internal/statistics';
import { nameNode, type Structure } from './structure.js';
import { listFits, type Tree } from './tree.js';

const TOTAL_LABEL = /^((grand |sub)?totals?|all|sum|overall)$/i;

/** Names one series or total, or counts several. */
export const nameSeveral = (names: readonly string[]): string =>
  names.length === 1 ? describe(names[0]) : `${names.length} series (${listNames(names, 4)})`;

/** The notices of all the sources, with one for each kind. */
export function mergeNotices(
  { nodes }: Structure,
  listNotices: (source: number) => readonly Notice[],
): Notice[] {
  const kinds = new Map<string, { first: Notice; names: Set<string>; isSame: boolean }>();
  for (const [source, name] of new Map(nodes.map(({ source, name }) => [source, name])))
    for (const notice of listNotices(source)) {
      const key = `${notice.severity} ${notice.code}`;
      const kind = kinds.get(key) ?? { first: notice, names: new Set(), isSame: true };
      kind.names.add(name);
      kind.isSame &&= notice.message === kind.first.message;
      kinds.set(key, kind);
    }
  return Array.from(kinds.values(), ({ first, names, isSame }) => {
    const series = [...names];
    const like =
      isSame || series.length === 1
        ? ''
        : ` have a ${first.severity} like that of ${describe(series[0])}`;
    return extendNotice(first, { before: `${nameSeveral(series)}${like}: `, series });
  });
}

/** The series that are called totals, and are about as large as the others together. */
function findTotalsAmongParts({ labels, series }: Tree): number[] {
  const weights = series.map((kept) => kept?.drivers.weight ?? 0);
  return Object.keys(labels[0]).flatMap((name) => {
    const called = labels.flatMap((own, i) => (TOTAL_LABEL.test(String(own[name])) ? i : []));
    return Math.abs(sum(called.map((i) => weights[i])) / sum(weights) - 0.5) < 0.05 ? called : [];
  });
}

/** What the totals assume, and the notices of all the fits. */
export function listTreeNotices(tree: Tree, structure: Structure): Notice[] {
  const { labels, leftOut } = tree;
  const fits = listFits(tree);
  const nameSeries = (i: number) => nameNode(labels[i], Object.keys(labels[0]));
  const data = tree.series.map((kept) => kept?.fit.data);
  const findSeries = (test: (y: Float64Array) => boolean) =>
    data.flatMap((y, i) => (y && test(y) ? nameSeries(i) : []));
  const findLast = (y: Float64Array) => y.findLastIndex((value) => !Number.isNaN(value));
  const end = data.reduce((most, y) => Math.max(most, y ? findLast(y) : 0), 0);
  const tell = (make: typeof note, code: string, series: string[], text: string) =>
    series.length === 0 ? [] : make(code, `${nameSeveral(series)}: ${text}`, { series });
  return [
    tell(
      warning,
      'PART_LEFT_OUT',
      leftOut.map(({ index }) => nameSeries(index)),
      `No forecast could be made, so the totals are only those of the other series. ${leftOut.length > 1 ? 'Of the first: ' : ''}${leftOut.at(0)?.reason ?? ''}`,
    ),
    tell(
      warning,
      'TOTAL_AMONG_PARTS',
      [...new Set(findTotalsAmongParts(tree))].map(nameSeries),
      'The values seem to be totals of the other series, which the totals then count twice. Leave them out of the data.',
    ),
    tell(
      warning,
      'PART_ENDS_EARLY',
      findSeries((y) => findLast(y) < end),
      'The values end before those of the others. The forecast takes it that they went on unrecorded, and counts them in the totals. A series that has stopped needs zeros.',
    ),
    tell(
      note,
      'PART_ESTIMATED',
      structure.sums.length > 0 ? findSeries((y) => y.some(Number.isNaN)) : [],
      'Where values are missing, the history of the totals has an estimate in their place.',
    ),
    tell(
      warning,
      'TOTAL_NOT_FITTED',
      structure.nodes.filter(({ source }) => !fits[source]).map(({ name }) => name),
      'The total has too little history of its own. Its interval takes it that all its parts err together, and may be too wide.',
    ),
    mergeNotices(structure, (source) => fits[source]?.notices ?? []),
  ].flat();
}
