import type { Saved } from '@undula/linalg-core';
import { load } from '@undula/linalg-core/internal/saving';
import { FORMAT, migrate, VERSION } from '../saving/format.js';
import { AutoFit } from './auto-fit.js';
import { shareStructures } from './share-structures.js';

/** Opens the saved fit of one series. */
export function openFit(json: string | Saved): AutoFit {
  return load(
    json,
    { [FORMAT]: (content, version) => new AutoFit(shareStructures(migrate(content, version))) },
    VERSION,
  );
}
