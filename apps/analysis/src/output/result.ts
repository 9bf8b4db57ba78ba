import type { ScenarioTotal } from '@undula/forecast-core';
import type * as Plot from '@undula/plot/internal';
import type { Part, Row } from './part.js';

export type Charts = typeof Plot;

/** What there is to say of a fit, in each of its forms. */
export interface Result {
  readonly text: string;
  readonly json: object;
  /** For `--out`. */
  readonly rows: readonly Row[];
  /** The few numbers that stand for it in an overview of many groups. */
  readonly brief?: Row;
  /** The total of each scenario, if there are any. */
  readonly totals?: readonly ScenarioTotal[];
  /** For a report or a page, each made only when it is reached. The first has the main chart. */
  readonly parts: (plot: Charts) => Iterable<Part>;
}
