import type { Saved } from '@undula/linalg-core';
import { load } from '@undula/linalg-core/internal';
import type { FilterState } from './filter/state.js';
import type { Problem } from './model/assemble.js';
import { OnlineFilter } from './online/online-filter.js';
import { DGLMFit } from './results/dglm-fit.js';
import { filterRecord } from './results/filter-record.js';

/**
 * Opens a fit or an online filter that was saved with `toJSON` or `JSON.stringify`, as text or
 * already parsed. A saved fit holds its model and its data, and opening it runs the filter again.
 *
 * @example
 * ```ts
 * import { fromJSON, kdglm } from '@undula/kdglm';
 *
 * const text = JSON.stringify(kdglm('y ~ 1', { family: 'poisson', data: { y: [3, 5, 4] } }));
 * console.table(fromJSON(text).update({ y: [6] }).forecast(2).data);
 * ```
 */
export function fromJSON(saved: Saved<'undula/kdglm-online'>): OnlineFilter;
/** Text is typed as a fit. For an online filter, write `fromJSON<OnlineFilter>(text)`. */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
export function fromJSON<Result extends DGLMFit | OnlineFilter = DGLMFit>(
  saved: Saved | string,
): Result;
export function fromJSON(saved: Saved | string): DGLMFit | OnlineFilter {
  return load<DGLMFit | OnlineFilter>(saved, {
    'undula/kdglm': ({ warnings, ...problem }: Problem & { warnings: string[] }) =>
      new DGLMFit({ ...filterRecord(problem), warnings }),
    'undula/kdglm-online': ({
      state,
      assumptions,
      ...problem
    }: Problem & { state: FilterState; assumptions: string[] }) =>
      new OnlineFilter(problem, state, assumptions),
  });
}
