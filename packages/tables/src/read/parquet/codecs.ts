import { Gunzip } from 'fflate';
import { Decompress } from 'fzstd';
import type { Compressors } from 'hyparquet';
import { decompressBrotli, decompressLz4, decompressLz4Raw } from 'hyparquet-compressors';

type Decoder = new (take: (chunk: Uint8Array) => void) => {
  push(chunk: Uint8Array, final: boolean): unknown;
};

const STEP = 2 ** 13;

/** Decodes a page in steps, and throws as soon as it outgrows its stated size. */
const bounded = (Stream: Decoder) => (input: Uint8Array, size: number) => {
  const page = new Uint8Array(size);
  let filled = 0;
  const stream = new Stream((chunk) => {
    page.set(chunk, filled);
    filled += chunk.length;
  });
  for (let at = 0; at < input.length; at += STEP) {
    stream.push(input.subarray(at, at + STEP), at + STEP >= input.length);
  }
  return page.subarray(0, filled);
};

interface Zlib {
  brotliDecompressSync(input: Uint8Array, options: { maxOutputLength: number }): Uint8Array;
}

/** Only Node's own decoder can be stopped at the stated size. */
function unbrotli(input: Uint8Array, size: number): Uint8Array {
  const { process } = globalThis as { process?: { getBuiltinModule?(name: 'node:zlib'): Zlib } };
  const zlib = process?.getBuiltinModule?.('node:zlib');
  if (!zlib) return decompressBrotli(input, size);
  return new Uint8Array(zlib.brotliDecompressSync(input, { maxOutputLength: size + 1 }));
}

/** The codecs besides Snappy, which hyparquet has itself. */
export const CODECS: Compressors = {
  GZIP: bounded(Gunzip),
  ZSTD: bounded(Decompress),
  BROTLI: unbrotli,
  LZ4: decompressLz4,
  LZ4_RAW: decompressLz4Raw,
};
