import type { Series } from '@undula/linalg-core';
import { fitTree, type HierarchyOptions } from './fit-tree.js';
import { Hierarchy } from './hierarchy.js';

/**
 * Fits some series and their totals as {@link autoModels} does, for forecasts that add up. A series
 * that cannot be fitted is left out of the totals, with a warning.
 *
 * @param series - An array of series. They begin at `start`, which may be an array of one for each.
 * @param options - The `labels` of each series, the `levels` of the totals, the calendar, and any
 * covariates and holidays.
 *
 * @example
 * ```ts
 * import { seatbelts } from 'undula/datasets';
 * import { autoHierarchy } from 'undula/forecast';
 *
 * const labels = [{ seat: 'front' }, { seat: 'rear' }];
 * const tree = autoHierarchy([seatbelts.front, seatbelts.rear], { step: 'month', labels });
 * for (const { name, data } of tree.forecast(1).nodes) console.log(name, data[0].prediction);
 * ```
 */
export function autoHierarchy(series: readonly Series[], options: HierarchyOptions): Hierarchy {
  return new Hierarchy(fitTree(series, options));
}
