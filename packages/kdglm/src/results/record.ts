import type { Notice } from '@undula/linalg-core';
import type { FilterState } from '../filter/state.js';
import type { Track } from '../filter/track.js';
import type { Problem } from '../model/assemble.js';

/** All that a fit is made of, as plain data. Everything else follows from it. */
export interface FitRecord extends Problem {
  readonly track: Track;
  /** The filter's state after the last time. */
  readonly state: FilterState;
  /** What updates had to assume. */
  readonly assumptions: readonly Notice[];
}
