import type { Hierarchy } from '@undula/forecast';
import type { Context } from '../input/context.js';
import type { Layout } from '../input/split-series.js';

/** What the command knows about a hierarchy. One that the library saved has no `table`. */
export interface TotalsContext extends Context {
  readonly table?: {
    /** How the table held its series. */
    readonly roles: Layout;
    /** Their names, in the order of the hierarchy's labels. */
    readonly names: readonly string[];
  };
}

export interface Totals {
  readonly fit: Hierarchy;
  readonly context: TotalsContext;
}

export const isHierarchy = (fit: object): fit is Hierarchy => 'levels' in fit && 'nodes' in fit;
