import type { Saved } from '@undula/linalg-core';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { Detail } from '../options/flags.js';
import type { Savable } from './analysis.js';
import type { GroupResult } from './group.js';
import type { Result } from './result.js';

/** All that an analysis gives. */
export interface Answer extends Result {
  readonly notices: readonly DatedNotice[];
  /** The `--seed` that repeats it, if it is random. */
  readonly seed?: number;
  /** The content of the file of `--save`. */
  readonly saved?: () => Saved;
  /** The content of the file of `--save-prior`. */
  readonly prior?: Saved;
  /** The file of `--out` in pieces, where all its `rows` would take too much memory. */
  readonly csv?: () => Iterable<string>;
  /** The content of the file of `--annotations`. */
  readonly annotations?: () => Uint8Array;
  /** The fit, if there is one series. */
  readonly fit?: Savable;
  /** Each series by its name, if there are several. It is described again when it is asked for. */
  readonly groups?: ReadonlyMap<string, (detail?: Detail) => Promise<GroupResult>>;
}
