import { crc32 } from './crc32.js';
import { signature } from './signature.js';

export interface XzStream {
  readonly bytes: Uint8Array;
  /** The format's code for the kind of checksum. */
  readonly check: number;
  readonly blocks: readonly XzBlock[];
}

export interface XzBlock {
  /** Its header and data, without padding. */
  readonly body: Uint8Array;
  readonly checksum: Uint8Array;
  /** Its size when decompressed. */
  readonly size: number;
}

/** The length of a stream's header, and of its footer. */
const EDGE = 12;
const padded = (length: number) => 4 * Math.ceil(length / 4);

/** The streams of an xz file, found from the index at the end of each. */
export function listXzStreams(bytes: Uint8Array): XzStream[] {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const streams: XzStream[] = [];
  for (let end = bytes.length; end > 0;) {
    while (view.getUint32(end - 4) === 0) end -= 4;
    if (signature(bytes.subarray(end - 2, end)) !== 'YZ') throw new RangeError('No footer.');
    const check = bytes[end - 3];
    const index = end - EDGE - 4 * (view.getUint32(end - 8, true) + 1);
    if (
      index < EDGE ||
      crc32(bytes.subarray(index, end - EDGE - 4)) !== view.getUint32(end - EDGE - 4, true)
    ) {
      throw new RangeError('A bad index.');
    }
    let at = index + 1;
    const next = () => {
      let value = 0;
      for (let scale = 1; ; scale *= 128) {
        value += scale * (view.getUint8(at) & 127);
        if (bytes[at++] < 128) return value;
      }
    };
    const records: { length: number; size: number }[] = [];
    for (let left = next(); left > 0; left--) records.push({ length: next(), size: next() });
    const start = records.reduce((from, { length }) => from - padded(length), index) - EDGE;
    if (!(start >= 0)) throw new RangeError('The blocks begin before the file.');
    const checkLength = check === 0 ? 0 : 4 << Math.floor((check - 1) / 3);
    at = start + EDGE;
    const blocks = records.map(({ length, size }) => {
      const body = bytes.subarray(at, at + length - checkLength);
      at += padded(length);
      return { body, size, checksum: bytes.subarray(at - checkLength, at) };
    });
    streams.push({ bytes: bytes.subarray(start, end), check, blocks });
    end = start;
  }
  return streams.reverse();
}
