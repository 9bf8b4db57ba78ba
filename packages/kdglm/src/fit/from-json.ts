import type { Saved } from '@undula/linalg-core';
import { load } from '@undula/linalg-core/internal/saving';
import { OnlineFilter } from '../online/online-filter.js';
import { filterRecord } from '../results/filter-record.js';
import { type SavedFilter, type SavedFit, VERSION } from '../saving/formats.js';
import { type Filter1, type Fit1, migrateFilter, migrateFit } from '../saving/from-version-1.js';
import { migrateAssumptions, type Version2 } from '../saving/from-version-2.js';
import { DGLMFit } from './dglm-fit.js';

function openFit(content: unknown, version: number): DGLMFit {
  const second = version === 1 ? migrateFit(content as Fit1) : (content as Version2<SavedFit>);
  const { assumptions, ...problem } =
    version < 3 ? migrateAssumptions<SavedFit>(second) : (content as SavedFit);
  return new DGLMFit(filterRecord(problem, { assumptions }));
}

function openFilter(content: unknown, version: number): OnlineFilter {
  const second =
    version === 1 ? migrateFilter(content as Filter1) : (content as Version2<SavedFilter>);
  return new OnlineFilter(
    version < 3 ? migrateAssumptions<SavedFilter>(second) : (content as SavedFilter),
  );
}

/**
 * Opens a saved fit, and refuses anything else. Opening it runs the filter again.
 *
 * @param saved - The saved fit, as text or already parsed.
 *
 * @example
 * ```ts
 * import { fitFromJSON, kdglm } from 'undula/kdglm';
 *
 * const text = JSON.stringify(kdglm('y ~ 1', { family: 'poisson', data: { y: [3, 5, 4] } }));
 * console.table(
 *   fitFromJSON(text)
 *     .update({ y: [6] })
 *     .forecast(2).data,
 * );
 * ```
 */
export function fitFromJSON(saved: Saved | string): DGLMFit {
  return load(saved, { 'undula/kdglm': openFit }, VERSION);
}

/**
 * Resumes a saved online filter, and refuses anything else.
 *
 * @param saved - The saved filter, as text or already parsed.
 *
 * @example
 * ```ts
 * import { filterFromJSON, kdglm } from 'undula/kdglm';
 *
 * const fit = kdglm('y ~ 1', { family: 'poisson', data: { y: [3, 5, 4] } });
 * const text = JSON.stringify(fit.online());
 * console.log(filterFromJSON(text).push({ y: 6 }).next);
 * ```
 */
export function filterFromJSON(saved: Saved | string): OnlineFilter {
  return load(saved, { 'undula/kdglm-online': openFilter }, VERSION);
}

/**
 * Resumes an online filter that was saved with `toJSON`. For text, which does not tell the compiler
 * what it holds, use {@link filterFromJSON}.
 *
 * @param saved - The saved filter.
 *
 * @example
 * ```ts
 * import { fromJSON, kdglm } from 'undula/kdglm';
 *
 * const fit = kdglm('y ~ 1', { family: 'poisson', data: { y: [3, 5, 4] } });
 * console.log(fromJSON(fit.online().toJSON()).push({ y: 6 }).next);
 * ```
 */
export function fromJSON(saved: Saved<'undula/kdglm-online'>): OnlineFilter;
/**
 * Opens a fit that was saved with `toJSON`. For text, use {@link fitFromJSON}.
 *
 * @param saved - The saved fit.
 */
export function fromJSON(saved: Saved<'undula/kdglm'>): DGLMFit;
/**
 * Opens a saved fit or online filter. Nothing checks that the result has the type that you name.
 *
 * @param saved - The saved fit or filter, as text or already parsed.
 *
 * @deprecated Use {@link fitFromJSON} or {@link filterFromJSON}, whose types always hold.
 */
// eslint-disable-next-line @typescript-eslint/no-unnecessary-type-parameters
export function fromJSON<Result extends DGLMFit | OnlineFilter = DGLMFit>(
  saved: Saved | string,
): Result;
export function fromJSON(saved: Saved | string): DGLMFit | OnlineFilter {
  return load<DGLMFit | OnlineFilter>(
    saved,
    { 'undula/kdglm': openFit, 'undula/kdglm-online': openFilter },
    VERSION,
  );
}
