export type Cell = number | string | boolean | null;

/** A column's cells. An array will do, but a long text cuts out each one as it is asked for. */
export interface Cells {
  readonly length: number;
  at(i: number): Cell | undefined;
  /** A short, plain number under this decimal mark, read where it stands. Otherwise ask `at`. */
  numberAt?(i: number, mark: '.' | ',' | ''): number | undefined;
}

/** What a format's reader finds, before columns are named, chosen and parsed. */
export interface RawTable {
  readonly columns: readonly RawColumn[];
  /** The file's own number for each row, where that is not its position from 1. */
  readonly lines?: { readonly length: number; at(i: number): number | undefined };
  /** The character between cells, which hints at the decimal mark. */
  readonly delimiter?: string;
  /** Whether option transpose has been applied. */
  readonly turned?: boolean;
}

export type RawColumn =
  /** Cells whose text may spell numbers or dates. */
  | { readonly name: string; readonly cells: Cells; readonly typed?: Typed }
  /** A column whose type the file states. It is read only if it is chosen, since that may fail. */
  | {
      readonly name: string;
      readonly read: () => Cell[];
      readonly typed?: Typed;
      readonly first?: Cell;
    };

/** A row of delimited text or of a sheet. */
export interface Row {
  /** The file's own number for it, from 1. */
  readonly line: number;
  readonly cells: readonly Cell[];
  readonly typed?: Typed;
}

/** By position, the file's own spelling of numbers, such as 007 or 1.10, for option text. */
export type Typed = readonly (string | undefined)[];

export const ROW_NAMES = 'rowname';
export const LONE_COLUMN = 'value';
