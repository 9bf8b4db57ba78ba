import type { AutoFit } from '../fit/auto-fit.js';
import type { Drivers } from './drivers.js';
import type { Labels } from './labels.js';
import type { Level } from './levels.js';

/** A series that is in the totals. */
export interface Kept<Fit = AutoFit> {
  readonly fit: Fit;
  readonly drivers: Drivers;
}

/** All that a hierarchy holds. In a file, each `Fit` is that fit's own file. */
export interface Tree<Fit = AutoFit> {
  readonly labels: readonly Labels[];
  readonly levels: readonly Level[];
  /** The number of times, which all the fits share. */
  readonly length: number;
  /** Null where a series was left out. */
  readonly series: readonly (Kept<Fit> | null)[];
  readonly leftOut: readonly { readonly index: number; readonly reason: string }[];
  /** The fit of each of the structure's sums, or null where it has too little history. */
  readonly sums: readonly (Fit | null)[];
}

export const mapFits = <From, To>(tree: Tree<From>, change: (fit: From) => To): Tree<To> => ({
  ...tree,
  series: tree.series.map((kept) => kept && { ...kept, fit: change(kept.fit) }),
  sums: tree.sums.map((fit) => (fit === null ? null : change(fit))),
});

/** The fit of each source of the structure's nodes. */
export const listFits = ({ series, sums }: Tree): (AutoFit | null)[] => [
  ...series.map((kept) => kept?.fit ?? null),
  ...sums,
];

/** Some series' entries in a list that has none for those that were left out. */
export const pickParts = <T>(all: readonly (T | null)[], parts: readonly number[]): T[] =>
  parts.flatMap((i) => (all[i] === null ? [] : [all[i]]));
