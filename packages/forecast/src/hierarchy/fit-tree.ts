import { type Series, UndulaError } from '@undula/linalg-core';
import {
  attempt,
  checkOptionalFunction,
  checkOptions,
  invalidArgument,
  isList,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import { observed } from '@undula/linalg-core/internal/statistics';
import { autoModels } from '../fit/auto-models.js';
import { AUTO_OPTIONS, type AutoModelsOptions } from '../inputs/options.js';
import { addSeries } from './add-series.js';
import { alignStarts, padValues } from './align.js';
import {
  type Columns,
  combineColumns,
  listCommonNames,
  mapColumns,
  measureDrivers,
  readColumns,
} from './drivers.js';
import { type Labels, readLabels } from './labels.js';
import { type Level, readLevels } from './levels.js';
import { buildStructure } from './structure.js';
import { pickParts, type Tree } from './tree.js';

/** The options of {@link autoHierarchy}. Bounds and `counts` are those of the series, not of their totals. */
export interface HierarchyOptions extends Omit<AutoModelsOptions, 'prior'> {
  /** The labels of each series, such as `{ State: 'Victoria', Purpose: 'Holiday' }`. They may be nested or crossed. */
  readonly labels: readonly Labels[];
  /**
   * The labels that each level of totals keeps, such as `[[], ['State']]` for the grand total and
   * the states. Default: the grand total, each label, and each pair of labels.
   */
  readonly levels?: readonly Level[];
}

/** The series on the times that they span together, or the reason why one cannot be. */
function placeSeries(series: readonly Series[], options: HierarchyOptions) {
  const { start, offsets } = alignStarts(options, series.length);
  const values = series.map((y) =>
    attempt(() => {
      const own = toSeries(options.name ?? 'y', y, { booleans: true });
      if (observed(own).length > 0) return own;
      throw new UndulaError('INVALID_DATA', 'It has no values.');
    }),
  );
  const length = values.reduce(
    (most, y, i) => (y instanceof UndulaError ? most : Math.max(most, offsets[i] + y.length)),
    0,
  );
  const { covariates } = options;
  // One table for all begins at the earliest start.
  const common = typeof covariates === 'function' ? undefined : readColumns(covariates, 0);
  function placeColumns(i: number, own: number): Columns {
    if (common) return common;
    const before = new Array<null>(offsets[i]).fill(null);
    const columns = mapColumns(readColumns(covariates, i), (cells) => [...before, ...cells]);
    const rows = Object.values(columns).at(0)?.length ?? 0;
    // Covariates that end early with their series cannot serve its forecast.
    return rows >= offsets[i] + own && rows < length ? {} : columns;
  }
  const placed = values.map((y, i) =>
    y instanceof UndulaError
      ? y
      : attempt(() => ({
          y: padValues(y, offsets[i], length),
          columns: placeColumns(i, y.length),
        })),
  );
  return { start, length, placed };
}

/** Fits the series, and then the totals of those that could be fitted. */
export function fitTree(series: readonly Series[], options: HierarchyOptions): Tree {
  checkOptions('autoHierarchy', options, [...AUTO_OPTIONS, 'onProgress', 'labels', 'levels']);
  const given: unknown = series;
  if (!Array.isArray(given) || !given.some(isList))
    throw invalidArgument('series', 'an array of series', given);
  const { labels: givenLabels, levels: givenLevels, onProgress, ...shared } = options;
  checkOptionalFunction('onProgress', onProgress);
  const labels = readLabels(givenLabels, series.length);
  const levels = readLevels(givenLevels, labels);
  const { start, length, placed } = placeSeries(series, options);
  const total = series.length + buildStructure(labels, levels, () => true).sums.length;
  const fitAll = (
    all: readonly { y: Series; columns: Columns }[],
    own: AutoModelsOptions,
    remaining: number,
  ) =>
    autoModels(
      all.map(({ y }) => y),
      {
        ...shared,
        ...own,
        start,
        covariates: (i) => all[i].columns,
        onProgress: ({ done }) => onProgress?.({ done: total - remaining + done, total }),
      },
    );

  const inputs = placed.map((one) => (one instanceof UndulaError ? { y: [], columns: {} } : one));
  const results = fitAll(inputs, {}, total).map(({ fit, error }, i) => {
    const one = placed[i];
    if (one instanceof UndulaError) return one;
    return error ?? { ...one, fit, drivers: measureDrivers(one.y, one.columns) };
  });
  const kept = results.map((one) => (one instanceof UndulaError ? null : one));
  if (results.every((one) => one instanceof UndulaError)) throw results[0];

  const sums = buildStructure(labels, levels, (i) => kept[i] !== null).sums.map((indices) => {
    const parts = pickParts(kept, indices);
    return {
      y: addSeries(parts.map(({ y }) => y)),
      columns: combineColumns(parts, listCommonNames(parts)),
    };
  });
  const bounds = { lower: (shared.lower ?? 0) < 0 ? -Infinity : undefined, upper: Infinity };
  return {
    labels,
    levels,
    length,
    series: kept.map((one) => one && { fit: one.fit, drivers: one.drivers }),
    leftOut: results.flatMap((one, index) =>
      one instanceof UndulaError ? { index, reason: one.message } : [],
    ),
    sums: fitAll(sums, bounds, sums.length).map(({ fit }, n) =>
      fit && observed(sums[n].y).length > 0 ? fit : null,
    ),
  };
}
