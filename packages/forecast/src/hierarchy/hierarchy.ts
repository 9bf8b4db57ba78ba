import type { TimeAxis } from '@undula/calendar';
import type { Notice, ObservedSeries, Saved, Series, WithNotices } from '@undula/linalg-core';
import { checkOptions } from '@undula/linalg-core/internal/checks';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import type { AutoFit } from '../fit/auto-fit.js';
import type { Covariates } from './drivers.js';
import {
  forecastTree,
  type HierarchyForecast,
  type HierarchyForecastOptions,
} from './forecast-tree.js';
import type { Labels } from './labels.js';
import type { Level } from './levels.js';
import { listTreeNotices } from './notices.js';
import { saveTree } from './saving.js';
import { buildStructure, type HierarchyNode, type Structure } from './structure.js';
import { listFits, type Tree } from './tree.js';
import { updateTree } from './update-tree.js';

/** A total or a series, with its own model. */
export interface NodeFit extends HierarchyNode {
  /** Its fit alone, whose forecasts need not add up. A total with too little history has none. */
  readonly fit: AutoFit | undefined;
}

/** The options of {@link Hierarchy.update}. */
export interface HierarchyUpdateOptions {
  /** The covariates at the new times, and at any after them. Default: the rows that followed the data. */
  readonly covariates?: Covariates;
}

/** Automatic forecasts of some series and their totals. Times count from 0, at the earliest start. */
export class Hierarchy implements WithNotices {
  readonly #tree: Tree;
  readonly #structure: Structure;

  /** @hidden */
  constructor(tree: Tree) {
    const { labels, levels, series } = tree;
    deepFreeze({ labels, levels });
    this.#tree = tree;
    this.#structure = deepFreeze(buildStructure(labels, levels, (i) => series[i] !== null));
    Object.freeze(this);
  }

  /** The number of times. */
  get length(): number {
    return this.#tree.length;
  }

  /** The calendar, if a start was given. */
  get axis(): TimeAxis | undefined {
    return this.#tree.series.find((kept) => kept !== null)?.fit.axis;
  }

  /** The labels of each series that was given, even one that could not be fitted. */
  get labels(): readonly Labels[] {
    return this.#tree.labels;
  }

  /** The levels of the totals, from the top down. */
  get levels(): readonly Level[] {
    return this.#tree.levels;
  }

  /** Each total, from the top down, and then each series that could be fitted. */
  get nodes(): readonly NodeFit[] {
    const fits = listFits(this.#tree);
    return this.#structure.nodes.map(({ source, ...node }) => ({
      ...node,
      fit: fits[source] ?? undefined,
    }));
  }

  /** The history of each node. That of a total has estimates in place of missing parts. */
  get observed(): readonly ObservedSeries[] {
    return this.nodes.map(({ name, fit }) => ({
      ...(fit?.observed[0] ?? { values: new Float64Array(this.length).fill(NaN), counts: false }),
      name,
    }));
  }

  /** What was assumed, and the reasons for doubt, each given once. A forecast has its own too. */
  get notices(): readonly Notice[] {
    return withNotices(listTreeNotices(this.#tree, this.#structure)).notices;
  }

  /** The messages of the notices that are warnings. */
  get warnings(): readonly string[] {
    return withNotices(this.notices).warnings;
  }

  /**
   * Forecasts each total and each series, so that the predictions add up at every step.
   *
   * @param steps - How many steps ahead to go.
   * @param options - The future covariates, and the probability of the intervals.
   */
  forecast(steps: number, options: HierarchyForecastOptions = {}): HierarchyForecast {
    return forecastTree(this.#tree, this.#structure, steps, options);
  }

  /**
   * Returns a new hierarchy that has seen more values. A series that was left out stays out.
   *
   * @param values - For each series, in the order of `labels`, the values from time `length` on.
   * @param options - The covariates at the new times.
   */
  update(values: readonly Series[], options: HierarchyUpdateOptions = {}): Hierarchy {
    checkOptions('update', options, ['covariates']);
    return new Hierarchy(updateTree(this.#tree, this.#structure, values, options.covariates));
  }

  /** What `JSON.stringify` saves, and {@link hierarchyFromJSON} opens. */
  toJSON(): Saved<'undula/forecast-hierarchy'> {
    return saveTree(this.#tree);
  }
}
