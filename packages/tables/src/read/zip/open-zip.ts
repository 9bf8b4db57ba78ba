import { describe } from '@undula/linalg-core/internal/checks';
import { Inflate } from 'fflate';
import { crc32 } from '../bytes/crc32.js';
import { unsupported } from '../file-errors.js';
import { checkBytes, checkLimit } from '../limits.js';

/** The files of a zip archive by path. Each is decompressed when it is called for. */
export type Archive = ReadonlyMap<string, () => Uint8Array>;

/** Deflate expands at most about a thousandfold, so this bounds the overshoot past a stated size. */
const STEP = 2 ** 13;
const [STORED, DEFLATED] = [0, 8];
const [END, END_64_LOCATOR, ENTRY] = [0x06054b50, 0x07064b50, 0x02014b50];
/** Stands for a number that is given in 64 bits elsewhere. */
const WIDE = 2 ** 32 - 1;

/** Lists an archive from its directory. fflate's own readers trust sizes and test no checksum. */
export function openZip(bytes: Uint8Array, maxBytes: number): Archive {
  const view = new DataView(bytes.buffer, bytes.byteOffset, bytes.length);
  const u16 = (at: number) => view.getUint16(at, true);
  const u32 = (at: number) => view.getUint32(at, true);
  const u64 = (at: number) => Number(view.getBigUint64(at, true));
  let end = bytes.length - 22;
  while (u32(end) !== END) end--;
  const end64 = end >= 20 && u32(end - 20) === END_64_LOCATOR ? u64(end - 12) : undefined;
  const count = end64 === undefined ? u16(end + 10) : u64(end64 + 32);
  checkLimit('files in its archive', count);
  const files = new Map<string, () => Uint8Array>();
  let total = 0;
  for (let i = 0, at = end64 === undefined ? u32(end + 16) : u64(end64 + 48); i < count; i++) {
    if (u32(at) !== ENTRY) throw new SyntaxError('The directory has a bad entry.');
    const [flags, method, checksum] = [u16(at + 8), u16(at + 10), u32(at + 16)];
    let extra = at + 46 + u16(at + 28);
    const name = new TextDecoder().decode(bytes.subarray(at + 46, extra)).replaceAll('\\', '/');
    const next = extra + u16(at + 30);
    while (extra + 4 <= next && u16(extra) !== 1) extra += 4 + u16(extra + 2);
    const [size, packed, local] = [24, 20, 42].map((field) =>
      u32(at + field) === WIDE ? u64((extra += 8) - 4) : u32(at + field),
    );
    at = next + u16(at + 32);
    files.set(name, () => {
      if (flags & 1)
        throw unsupported(`The archive's ${describe(name)} has a password`, 'Unpack it');
      if (method !== STORED && method !== DEFLATED) {
        throw unsupported(
          `The archive's ${describe(name)} is not compressed by Deflate`,
          'Unpack it',
        );
      }
      checkBytes('The decompressed file', (total += size), maxBytes);
      const start = local + 30 + u16(local + 26) + u16(local + 28);
      const data = bytes.subarray(start, start + packed);
      const plain = method === STORED ? data : inflate(data, size);
      if (plain.length !== size || crc32(plain) !== checksum)
        throw new RangeError('A wrong checksum.');
      return plain;
    });
  }
  return files;
}

function inflate(data: Uint8Array, size: number): Uint8Array {
  const plain = new Uint8Array(size);
  let filled = 0;
  const stream = new Inflate((chunk) => {
    // This throws as soon as the data outgrow their stated size.
    plain.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < data.length; at += STEP) {
    stream.push(data.subarray(at, at + STEP), at + STEP >= data.length);
  }
  return plain.subarray(0, filled);
}
