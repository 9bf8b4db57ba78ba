import { describe, invalidArgument, isRecord } from '@undula/linalg-core/internal/checks';
import { toContent } from '../bytes/to-content.js';
import { invalidFile } from '../file-errors.js';
import { checkBytes } from '../limits.js';

/** A file that is read a part at a time, so that it may be of any size. */
export interface ByteSource {
  /** Its size in bytes. */
  readonly size: number;
  /**
   * Gives some of its bytes.
   *
   * @param from - The position of the first.
   * @param to - The position after the last.
   */
  read(from: number, to: number): Uint8Array;
}

/** A binary file's content, or a way to read it. */
export type BinaryFile = Uint8Array | ArrayBuffer | Blob | ByteSource;

export const isByteSource = (file: unknown): file is ByteSource =>
  isRecord(file) && typeof file.size === 'number' && typeof file.read === 'function';

/** Opens the files of one record. Those that are held in memory share the limit. */
export function limitFiles(maxBytes: number): (file: unknown, name: string) => Promise<ByteSource> {
  let held = 0;
  return async (file, name) => {
    if (isByteSource(file))
      return {
        size: file.size,
        read(from, to) {
          const bytes = file.read(from, to);
          if (bytes?.length === to - from) return bytes;
          throw invalidFile(
            `Bytes ${from} to ${to} of ${describe(name)} could not be read. The file may have changed.`,
          );
        },
      };
    const bytes = await toContent(file, maxBytes);
    if (typeof bytes === 'string')
      throw invalidArgument(`The signal file ${describe(name)}`, 'bytes', bytes);
    checkBytes('The record', (held += bytes.length), maxBytes);
    return { size: bytes.length, read: (from, to) => bytes.subarray(from, to) };
  };
}
