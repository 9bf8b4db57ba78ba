import { pipeline } from 'node:stream';
import { createGunzip } from 'node:zlib';
import type { DatedNotice } from '@undula/analysis';
import { checkReadOptions, decodeText } from '@undula/tables/internal';
import { fileError } from '../errors/file-error.js';
import { openInput } from './read-bytes.js';

const NEWLINE = 10;
export const LONGEST_LINE = 128 * 2 ** 20;

/** The chunks of a file, unzipped if it is gzip, and as UTF-8 if it is UTF-16. */
export async function* plainChunks(chunks: AsyncIterable<Buffer>): AsyncGenerator<Buffer> {
  const iterator = chunks[Symbol.asyncIterator]();
  const first = await iterator.next();
  if (first.done) return;
  const all = (async function* () {
    try {
      yield first.value;
      yield* { [Symbol.asyncIterator]: () => iterator };
    } finally {
      await iterator.return?.();
    }
  })();
  const [a, b] = first.value;
  const encoding =
    (a === 0xff && b === 0xfe) || b === 0
      ? 'utf-16le'
      : (a === 0xfe && b === 0xff) || a === 0
        ? 'utf-16be'
        : undefined;
  if (a === 0x1f && b === 0x8b) yield* plainChunks(pipeline(all, createGunzip(), () => undefined));
  else if (!encoding) yield* all;
  else {
    const decoder = new TextDecoder(encoding);
    for await (const chunk of all) yield Buffer.from(decoder.decode(chunk, { stream: true }));
  }
}

/** A file's lines, one at a time. One that is too long is passed over, and comes as null. */
export async function* readLines(file: string): AsyncGenerator<Buffer | null> {
  let parts: Buffer[] = [];
  let size = 0;
  const finish = () => {
    const line = size > LONGEST_LINE ? null : Buffer.concat(parts);
    [parts, size] = [[], 0];
    return line;
  };
  try {
    for await (const chunk of plainChunks(openInput(file))) {
      for (let from = 0; from < chunk.length;) {
        const end = chunk.indexOf(NEWLINE, from);
        const part = chunk.subarray(from, end < 0 ? undefined : end);
        size += part.length;
        if (size <= LONGEST_LINE) parts.push(part);
        from += part.length + 1;
        if (end >= 0) yield finish();
      }
    }
  } catch (error) {
    throw fileError('read', file, error);
  }
  if (size > 0) yield finish();
}

/** Decodes the lines of `readLines` as `readTable` does a file. */
export function lineDecoder(named?: string): (line: Buffer, notices: DatedNotice[]) => string {
  const settings = checkReadOptions({ encoding: named });
  // UTF-16 has become UTF-8 before it could be cut into lines.
  const encoding = new TextDecoder(named).encoding.startsWith('utf-16') ? undefined : named;
  return (line, notices) =>
    decodeText(line, { ...settings, encoding, notify: (notice) => notices.push(notice) });
}
