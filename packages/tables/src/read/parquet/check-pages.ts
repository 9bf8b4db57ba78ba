import type { ColumnMetaData } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { unsupported } from '../file-errors.js';
import { checkBytes, checkLimit } from '../limits.js';
import { checkRuns } from './check-runs.js';

/** One column of one row group. */
export interface Chunk {
  readonly chunk: ColumnMetaData;
  readonly rows: number;
  readonly isOptional: boolean;
}

/** The sizes of the pages that are held at once. */
export interface Tally {
  size: number;
  entries: number;
  values: number;
}

/** Where in the file a chunk begins, and its length. */
export function locateChunk({ chunk }: Chunk): [start: number, length: number] {
  if (chunk.codec === 'LZO')
    throw unsupported('The Parquet file is compressed with LZO', 'Save it with Snappy');
  // Some writers give 0 for no dictionary.
  const start = Number(chunk.dictionary_page_offset) || Number(chunk.data_page_offset);
  return [start, Number(chunk.total_compressed_size)];
}

/** Reads the header of a page, and checks the sizes that it states, since the decoder allocates them unseen. */
export function openPage(
  reader: { view: DataView; offset: number },
  { chunk, isOptional }: Chunk,
  tally: Tally,
  maxBytes: number,
): ReturnType<typeof parquetHeader> {
  const page = parquetHeader(reader);
  const count = (page.data_page_header ?? page.data_page_header_v2)?.num_values ?? 0;
  const words = page.dictionary_page_header?.num_values ?? 0;
  const stated = [page.compressed_page_size, page.uncompressed_page_size, count, words];
  if (!stated.every((number) => number >= 0)) throw new RangeError('A page has a bad size.');
  checkBytes('The decompressed file', (tally.size += page.uncompressed_page_size), maxBytes);
  checkLimit('rows', (tally.values += count));
  checkLimit('cells', (tally.entries += words));
  const { buffer, byteOffset } = reader.view;
  const data = new Uint8Array(buffer, byteOffset + reader.offset, page.compressed_page_size);
  if (count > 0) checkRuns(data, page, chunk.codec, isOptional);
  return page;
}

/** Checks every page of a file that is read at once. */
export function checkPages(file: ArrayBuffer, chunks: readonly Chunk[], maxBytes: number): void {
  const tally = { size: 0, entries: 0, values: 0 };
  for (const chunk of chunks) {
    const reader = { view: new DataView(file, ...locateChunk(chunk)), offset: 0 };
    tally.values = 0;
    while (tally.values < chunk.rows && reader.offset < reader.view.byteLength - 1) {
      const page = openPage(reader, chunk, tally, maxBytes);
      reader.offset += page.compressed_page_size;
    }
    if (tally.values !== chunk.rows) throw new RangeError('The pages have another number of rows.');
  }
}
