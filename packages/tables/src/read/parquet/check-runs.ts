import type { CompressionCodec } from 'hyparquet';
import type { parquetHeader } from 'hyparquet/src/column.js';
import { decompressPage } from 'hyparquet/src/datapage.js';
import { readVarInt } from 'hyparquet/src/thrift.js';
import { CODECS } from './codecs.js';

/** Writers pad the last run of packed bits. */
const PADDING = 4096;

/** Checks that no run in a page is longer than the page, since the decoder would write it all out. */
export function checkRuns(
  data: Uint8Array,
  page: ReturnType<typeof parquetHeader>,
  codec: CompressionCodec,
  isOptional: boolean,
): void {
  const second = page.data_page_header_v2;
  const header = page.data_page_header ?? second;
  if (!header) return;
  const count = header.num_values;
  const hasRuns = /RLE|DICTIONARY/.test(header.encoding);
  const expand = (bytes: Uint8Array, size: number) => decompressPage(bytes, size, codec, CODECS);
  // The levels, which mark the missing values, come first. Version 2 does not compress them.
  let values: Uint8Array;
  if (second) {
    const length = second.definition_levels_byte_length + second.repetition_levels_byte_length;
    if (!(second.num_nulls >= 0)) throw new RangeError('A page has a bad size.');
    if (isOptional) checkLevels(data.subarray(second.repetition_levels_byte_length, length), count);
    const size = page.uncompressed_page_size - length;
    if (!hasRuns || size === 0) return;
    values =
      second.is_compressed === false ? data.subarray(length) : expand(data.subarray(length), size);
  } else {
    values = expand(data, page.uncompressed_page_size);
    if (isOptional) {
      const end = 4 + toView(values).getUint32(0, true);
      checkLevels(values.subarray(4, end), count);
      values = values.subarray(end);
    }
  }
  if (header.encoding === 'RLE') walk(values.subarray(4), 1, count);
  else if (hasRuns) walk(values.subarray(1), values[0], count);
}

/** If the levels fell short, the decoder would take the values that follow for more runs. */
function checkLevels(bytes: Uint8Array, count: number): void {
  if (walk(bytes, 1, count) < count) throw new RangeError('A page has too few levels.');
}

const toView = (bytes: Uint8Array) => new DataView(bytes.buffer, bytes.byteOffset, bytes.length);

/** Each run opens with its length, whose last bit says if it is of packed bits or of one value. */
function walk(bytes: Uint8Array, width: number, count: number): number {
  const reader = { view: toView(bytes), offset: 0 };
  let seen = 0;
  while (seen < count && reader.offset < bytes.length) {
    const opening = readVarInt(reader);
    const length = opening >>> 1;
    seen += opening & 1 ? 8 * length : length;
    reader.offset += opening & 1 ? length * width : Math.ceil(width / 8);
    if (seen > count + PADDING) throw new RangeError('A run is longer than its page.');
  }
  return seen;
}
