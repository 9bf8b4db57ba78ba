import type { Cell } from '@undula/linalg-core';

import type * as Plot from '@undula/plot/internal';

/** What a command has to say, in each of its forms. */
export interface Result {
  readonly text: string;
  readonly json: object;
  /** For `--out`. */
  readonly rows: readonly Readonly<Record<string, Cell>>[];
  /** For `--plot`, which takes the first, and `--report`. */
  readonly charts: (plot: typeof Plot) => Plot.Overview;
}
