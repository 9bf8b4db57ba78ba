import type { Notice } from '@undula/linalg-core';
import type { FilterState } from '../filter/state.js';
import type { Problem } from '../model/assemble.js';
import type { Extremes } from '../results/absurdity.js';

/** The version of both of kdglm's formats. */
export const VERSION = 3;

/** The content of `undula/kdglm`. */
export interface SavedFit extends Problem {
  readonly assumptions: readonly Notice[];
}

/** The content of `undula/kdglm-online`, whose data are the last row alone. */
export interface SavedFilter extends SavedFit {
  readonly state: FilterState;
  readonly extremes: Extremes;
}
