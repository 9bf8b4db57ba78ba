export type Cell = number | string | boolean | null;

/** What a format's reader finds, before columns are named, chosen and parsed. */
export interface RawTable {
  readonly columns: readonly RawColumn[];
  /** The file's own number for each row, where that is not its position from 1. */
  readonly lines?: readonly number[];
  /** The character between cells, which hints at the decimal mark. */
  readonly delimiter?: string;
}

export type RawColumn =
  /** Cells whose text may spell numbers or dates. */
  | { readonly name: string; readonly cells: readonly Cell[] }
  /** A column whose type the file states. It is read only if it is chosen, since that may fail. */
  | { readonly name: string; readonly read: () => Cell[] };

/** A row of delimited text or of a sheet. */
export interface Row {
  /** The file's own number for it, from 1. */
  readonly line: number;
  readonly cells: readonly Cell[];
}

export const ROW_NAMES = 'rowname';
export const LONE_COLUMN = 'value';
