import type { Saved } from '@undula/linalg-core';
import { parseSaved } from '@undula/linalg-core/internal/saving';
import type { AutoFit } from '../fit/auto-fit.js';
import { openFit } from '../fit/from-json.js';
import { Monitor, MONITOR_FORMAT, monitorFromJSON } from '../monitor/watcher.js';
import { Hierarchy } from './hierarchy.js';
import { HIERARCHY_FORMAT, openTree } from './saving.js';

/**
 * Opens a hierarchy that was saved with `toJSON` or `JSON.stringify`, and refuses anything else.
 *
 * @param json - The saved hierarchy, as text or already parsed.
 *
 * @example
 * ```ts
 * import { seatbelts } from 'undula/datasets';
 * import { autoHierarchy, hierarchyFromJSON } from 'undula/forecast';
 *
 * const labels = [{ seat: 'front' }, { seat: 'rear' }];
 * const tree = autoHierarchy([seatbelts.front, seatbelts.rear], { step: 'month', labels });
 * console.log(hierarchyFromJSON(JSON.stringify(tree)).forecast(1).nodes[0].data);
 * ```
 */
export function hierarchyFromJSON(json: string | Saved): Hierarchy {
  return new Hierarchy(openTree(json));
}

/**
 * Opens a hierarchy from what its `toJSON` gave.
 *
 * @param json - The saved hierarchy.
 *
 * @example
 * ```ts
 * import { autoHierarchy, fromJSON } from 'undula/forecast';
 *
 * const labels = [{ shop: 'north' }, { shop: 'south' }];
 * const saved = autoHierarchy([[3, 5, 4, 6, 5], [8, 7, 9, 8, 9]], { labels }).toJSON();
 * console.log(fromJSON(saved).levels);
 * ```
 */
export function fromJSON<Json extends Saved<'undula/forecast-hierarchy'>>(
  json: Json,
): unknown extends Json ? AutoFit : Hierarchy;
/**
 * Opens a fit that was saved with `toJSON` or `JSON.stringify`. It opens a hierarchy or a monitor
 * too, but only {@link hierarchyFromJSON} and {@link monitorFromJSON} give those their types.
 *
 * @param json - The saved fit, as text or already parsed.
 *
 * @example
 * ```ts
 * import { nile } from 'undula/datasets';
 * import { autoModel, fromJSON } from 'undula/forecast';
 *
 * const text = JSON.stringify(autoModel(nile.flow, { step: 'year' }));
 * console.log(fromJSON(text).forecast(1).data);
 * ```
 */
export function fromJSON(json: string | Saved): AutoFit;
export function fromJSON(json: string | Saved): AutoFit | Hierarchy | Monitor {
  const saved = parseSaved(json) as unknown as Saved;
  if (saved.format === MONITOR_FORMAT) return monitorFromJSON(saved);
  return saved.format === HIERARCHY_FORMAT ? hierarchyFromJSON(saved) : openFit(saved);
}
