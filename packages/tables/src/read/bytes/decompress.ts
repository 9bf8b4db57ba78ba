import { decoding } from '../file-errors.js';
import { checkBytes } from '../limits.js';
import { collectStream } from './collect-stream.js';
import { signature } from './signature.js';

/** Undoes one layer of gzip, bzip2 or xz, and stops as soon as the output passes the limit. */
export async function decompress(bytes: Uint8Array, maxBytes: number): Promise<Uint8Array> {
  const start = signature(bytes);
  const checkSize = (size: number) => checkBytes('The decompressed file', size, maxBytes);
  const stream = () => new Blob([bytes as Uint8Array<ArrayBuffer>]).stream();
  if (start.startsWith('\x1F\x8B')) {
    return decoding('gzip file', () =>
      collectStream(stream().pipeThrough(new DecompressionStream('gzip')), checkSize),
    );
  }
  if (/^BZh[1-9]1AY&SY/.test(start)) {
    const { bunzip } = await import('./bunzip.js');
    return decoding('bzip2 file', () => bunzip(bytes, checkSize));
  }
  if (start.startsWith('\xFD7zXZ\0')) {
    const { unxz } = await import('./unxz.js');
    return decoding('xz file', () => unxz(bytes, checkSize));
  }
  return bytes;
}
