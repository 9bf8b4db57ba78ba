import type { Notice } from '@undula/linalg-core';

/**
 * A table as an object of equally long columns. Each column holds numbers, booleans or text, with
 * null for a missing value. Dates are ISO 8601 text.
 */
export type DataTable = Readonly<Record<string, readonly (number | string | boolean | null)[]>>;

/** A table that was read from a file. `readTable` declares only its columns, so write `as ReadTable` to reach its notices. */
export type ReadTable = DataTable & {
  /**
   * What had to be guessed or skipped. It is not among the table's keys. A column of this name
   * takes its place: for such a file, use the option `onNotice`.
   */
  readonly notices: readonly Notice[];
};
