import type { TypedRow } from '@undula/tables/internal';

/** A table that is too long to hold. Each call goes through its text again, in pieces of whole lines. */
export type LongFile = () => AsyncIterable<string>;

/** Room outside memory, such as a temporary file. */
export interface Scratch {
  /** Gives the place at which the bytes begin. */
  append(bytes: Uint8Array): number;
  read(start: number, length: number): Uint8Array;
}

/** How far a step of the work has come. The total is not known while a file is first read. */
export interface StepProgress {
  readonly step: string;
  readonly done: number;
  readonly total?: number;
  readonly unit: 'rows' | 'series';
}

/** A copy that does not keep alive the long text that this one was cut from. */
export const detach = (text: string): string => ` ${text}`.slice(1);

export const detachRow = ({ line, text }: TypedRow): TypedRow => ({ line, text: detach(text) });
