import type { ColumnMetaData } from 'hyparquet';
import { parquetHeader } from 'hyparquet/src/column.js';
import { unsupported } from '../file-errors.js';
import { checkBytes, checkLimit } from '../limits.js';
import { checkRuns } from './check-runs.js';

/** Checks the sizes that each page states, since the decoder allocates them unseen. */
export function checkPages(
  file: ArrayBuffer,
  chunks: readonly { chunk: ColumnMetaData; rows: number; isOptional: boolean }[],
  maxBytes: number,
): void {
  let [size, entries] = [0, 0];
  for (const { chunk, rows, isOptional } of chunks) {
    if (chunk.codec === 'LZO')
      throw unsupported('The Parquet file is compressed with LZO', 'Save it with Snappy');
    // Some writers give 0 for no dictionary.
    const start = Number(chunk.dictionary_page_offset) || Number(chunk.data_page_offset);
    const reader = {
      view: new DataView(file, start, Number(chunk.total_compressed_size)),
      offset: 0,
    };
    let values = 0;
    while (values < rows && reader.offset < reader.view.byteLength - 1) {
      const page = parquetHeader(reader);
      const count = (page.data_page_header ?? page.data_page_header_v2)?.num_values ?? 0;
      const words = page.dictionary_page_header?.num_values ?? 0;
      const stated = [page.compressed_page_size, page.uncompressed_page_size, count, words];
      if (!stated.every((number) => number >= 0)) throw new RangeError('A page has a bad size.');
      checkBytes('The decompressed file', (size += page.uncompressed_page_size), maxBytes);
      checkLimit('rows', (values += count));
      checkLimit('cells', (entries += words));
      const data = new Uint8Array(file, start + reader.offset, page.compressed_page_size);
      if (count > 0) checkRuns(data, page, chunk.codec, isOptional);
      reader.offset += page.compressed_page_size;
    }
    if (values !== rows) throw new RangeError('The pages have another number of rows.');
  }
}
