import bitIterator from 'unbzip2-stream/lib/bit_iterator.js';
import bzip2 from 'unbzip2-stream/lib/bzip2.js';
import { joinChunks } from './join-chunks.js';

const CHUNK = 2 ** 16;
const BLOCK_UNIT = 100_000;

/** Decodes bzip2. `checkSize` sees the running total, and throws to stop it. */
export function bunzip(bytes: Uint8Array, checkSize: (size: number) => void): Uint8Array {
  const input = [bytes];
  const bits = bitIterator(() => {
    const next = input.pop();
    if (next === undefined) throw new RangeError('The data end within a block.');
    return next;
  });
  const chunks: Uint8Array[] = [];
  const chunk = new Uint8Array(CHUNK);
  let used = 0;
  const flush = () => {
    checkSize(chunks.length * CHUNK + used);
    chunks.push(chunk.slice(0, used));
    used = 0;
  };
  const write = (byte: number) => {
    chunk[used++] = byte;
    if (used === CHUNK) flush();
  };
  const work = new Int32Array(9 * BLOCK_UNIT);
  // Parallel compressors write several streams, one after another.
  while (bits.bytesRead < bytes.length) {
    const size = bzip2.header(bits) * BLOCK_UNIT;
    let checksum: number | null = 0;
    while (checksum !== null) checksum = bzip2.decompress(bits, write, work, size, checksum);
  }
  flush();
  return joinChunks(chunks);
}
