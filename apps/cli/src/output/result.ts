import type { Cell } from '@undula/linalg-core';

/** What a command has to say, in each of its forms. */
export interface Result {
  readonly text: string;
  readonly json: object;
  /** For `--out`. */
  readonly rows: readonly Readonly<Record<string, Cell>>[];
}
