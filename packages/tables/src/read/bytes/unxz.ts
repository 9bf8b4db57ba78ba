import xz from 'xz-decompress';
import { unsupported } from '../file-errors.js';
import { collectStream } from './collect-stream.js';
import { crc32 } from './crc32.js';
import { joinChunks } from './join-chunks.js';
import { listXzStreams, type XzBlock } from './list-xz-streams.js';

/** None, CRC32 and CRC64. */
const DECODER_CHECKS = [0, 1, 4];
const SHA256 = 10;
/** The code for 64 MiB, the dictionary of `xz -9`. */
const LARGEST_DICTIONARY = 28;

/** Decodes xz. `checkSize` sees the running total, and throws to stop it. */
export async function unxz(
  bytes: Uint8Array,
  checkSize: (size: number) => void,
): Promise<Uint8Array> {
  const streams = listXzStreams(bytes);
  checkSize(streams.flatMap(({ blocks }) => blocks).reduce((sum, { size }) => sum + size, 0));
  const chunks: Uint8Array[] = [];
  let done = 0;
  for (const { bytes: whole, check, blocks } of streams) {
    if (blocks.length === 0) continue;
    blocks.forEach(checkFilters);
    const input = DECODER_CHECKS.includes(check) ? whole : withoutChecks(blocks);
    const stream = new Blob([input as Uint8Array<ArrayBuffer>]).stream();
    const plain = await collectStream(new xz.XzReadableStream(stream), (size) =>
      checkSize(done + size),
    );
    if (check === SHA256) await checkDigests(plain, blocks);
    done += plain.length;
    chunks.push(plain);
  }
  return chunks.length === 1 ? chunks[0] : joinChunks(chunks);
}

function checkFilters({ body }: XzBlock): void {
  const header = body.subarray(0, 4 * body[0]);
  const hasOthers = (header[1] & 3) > 0;
  if (hasOthers || header[header.findLastIndex(Boolean)] > LARGEST_DICTIONARY) {
    throw unsupported(
      `The xz file has ${hasOthers ? 'a filter other than LZMA2' : 'a dictionary over 64 MiB'}`,
      'Decompress it first',
    );
  }
}

/** The same blocks as a stream with no checksums, since the decoder refuses those it cannot test. */
function withoutChecks(blocks: readonly XzBlock[]): Uint8Array {
  const varint = (n: number): number[] =>
    n < 128 ? [n] : [128 + (n % 128), ...varint(Math.floor(n / 128))];
  const word = (n: number) => [0, 8, 16, 24].map((shift) => (n >>> shift) & 0xff);
  const sum = (part: readonly number[]) => word(crc32(Uint8Array.from(part)));
  const padding = (length: number) => new Uint8Array(-length & 3);
  const records = blocks.flatMap(({ body, size }) => [...varint(body.length), ...varint(size)]);
  const index = [0, ...varint(blocks.length), ...records];
  index.push(...padding(index.length));
  const footer = [...word(index.length / 4), 0, 0];
  return joinChunks([
    Uint8Array.of(0xfd, 0x37, 0x7a, 0x58, 0x5a, 0, 0, 0, ...sum([0, 0])),
    ...blocks.flatMap(({ body }) => [body, padding(body.length)]),
    Uint8Array.from([...index, ...sum(index), ...sum(footer), ...footer, 0x59, 0x5a]),
  ]);
}

async function checkDigests(
  plain: Uint8Array<ArrayBuffer>,
  blocks: readonly XzBlock[],
): Promise<void> {
  // A browser has digests only on https and localhost.
  const { subtle } = crypto as Partial<Crypto>;
  if (!subtle) return;
  let at = 0;
  for (const { size, checksum } of blocks) {
    const digest = new Uint8Array(await subtle.digest('SHA-256', plain.subarray(at, (at += size))));
    if (digest.some((byte, i) => byte !== checksum[i])) throw new RangeError('A wrong checksum.');
  }
}
