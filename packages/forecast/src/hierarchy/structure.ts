import { groupSeries, type Labels } from './labels.js';
import type { Level } from './levels.js';

/** A total or a series. */
export interface HierarchyNode {
  /** Its labels in words, such as `Victoria / all / Holiday`. The grand total is `Total`. */
  readonly name: string;
  /** The labels that its parts have in common at its level. The grand total has none. */
  readonly labels: Labels;
  /** Whether it is a total, and not one of the series that were given. */
  readonly isTotal: boolean;
  /** The indices of the series that it adds up. */
  readonly parts: readonly number[];
}

/** Which series add up to what. Nodes with the same parts are one quantity, and have one fit. */
export interface Structure {
  /** From the top down. `source` counts through all the series, and then through the `sums`. */
  readonly nodes: readonly (HierarchyNode & { readonly source: number })[];
  /** The distinct sums of several series. */
  readonly sums: readonly (readonly number[])[];
}

export const nameNode = (labels: Labels, names: readonly string[]): string =>
  Object.keys(labels).length === 0
    ? 'Total'
    : names.map((name) => (Object.hasOwn(labels, name) ? labels[name] : 'all')).join(' / ');

export function buildStructure(
  labels: readonly Labels[],
  levels: readonly Level[],
  isKept: (series: number) => boolean,
): Structure {
  const names = Object.keys(labels[0]);
  const sums: number[][] = [];
  const sources = new Map<string, number>();
  function findSource(parts: number[]): number {
    if (parts.length === 1) return parts[0];
    const key = parts.join();
    const source = sources.get(key) ?? labels.length + sums.push(parts) - 1;
    sources.set(key, source);
    return source;
  }
  const nodes = [...levels, names].flatMap((level) =>
    groupSeries(labels, level).flatMap((group) => {
      const parts = group.filter(isKept);
      if (parts.length === 0) return [];
      const own = Object.fromEntries(level.map((name) => [name, labels[parts[0]][name]]));
      const [name, isTotal] = [nameNode(own, names), level !== names];
      return { name, labels: own, isTotal, parts, source: findSource(parts) };
    }),
  );
  return { nodes, sums };
}
