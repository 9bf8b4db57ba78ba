import type { Saved } from '@undula/linalg-core';
import { load } from '@undula/linalg-core/internal/saving';
import { FORMAT, migrate, VERSION } from '../saving/format.js';
import { AutoFit } from './auto-fit.js';

/**
 * Opens a fit that was saved with `toJSON` or `JSON.stringify`.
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
export function fromJSON(json: string | Saved): AutoFit {
  return load(
    json,
    { [FORMAT]: (content, version) => new AutoFit(migrate(content, version)) },
    VERSION,
  );
}
