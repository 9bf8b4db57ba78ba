import type { Saved } from '@undula/linalg-core';
import { load } from '@undula/linalg-core/internal/saving';
import { Delineation, FORMAT, VERSION } from './results/delineation.js';
import { addKinds } from './results/migrate.js';
import type { ECGRecord } from './stretches/join.js';

/**
 * Opens a saved delineation.
 *
 * @param json - Its text, or its parsed object.
 *
 * @example
 * ```ts
 * import { ecg } from 'undula/datasets';
 * import { delineateECG, fromJSON } from 'undula/ecg';
 *
 * const text = JSON.stringify(delineateECG(ecg.millivolts, { sampleRate: 360 }));
 * console.log(fromJSON(text).beats.length);
 * ```
 */
export function fromJSON(json: string | Saved): Delineation {
  return load(
    json,
    {
      [FORMAT]: (record: ECGRecord, version) =>
        new Delineation(version < 2 ? addKinds(record) : record),
    },
    VERSION,
  );
}
