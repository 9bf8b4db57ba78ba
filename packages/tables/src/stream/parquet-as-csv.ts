import { parquetMetadataAsync, parquetSchema, type SchemaTree } from 'hyparquet';
import { readPage } from 'hyparquet/src/column.js';
import { convert, DEFAULT_PARSERS } from 'hyparquet/src/convert.js';
import { decoding } from '../read/file-errors.js';
import { type Chunk, locateChunk, openPage } from '../read/parquet/check-pages.js';
import { CODECS } from '../read/parquet/codecs.js';
import { columnNotes } from '../read/parquet/column-notes.js';
import { isPlain, listChunks, nameColumn, PARSERS } from '../read/parquet/read-parquet.js';
import { toCells } from '../read/parquet/to-cells.js';
import type { Settings } from '../read/read-options.js';
import { quoteIfNeeded } from '../write/write-csv.js';

/** So many rows are turned into text at once. */
const PIECE_ROWS = 20_000;
const KIND = 'Parquet file';

/** A file of which only the parts in use are read. */
interface ByteRanges {
  readonly byteLength: number;
  slice(start: number, end?: number): ArrayBuffer;
}

/** Gives the values of a chunk, so many at a time. Only one of its pages is held decoded. */
function readChunk(
  bytes: ArrayBuffer,
  chunk: Chunk,
  schemaPath: SchemaTree[],
  maxBytes: number,
): (count: number) => unknown[] {
  const reader = { view: new DataView(bytes), offset: 0 };
  const decoder = {
    ...chunk.chunk,
    pathInSchema: chunk.chunk.path_in_schema,
    element: schemaPath[1].element,
    schemaPath,
    compressors: CODECS,
    parsers: { ...DEFAULT_PARSERS, ...PARSERS },
  };
  let dictionary: ReturnType<typeof convert> | undefined;
  let page: ArrayLike<unknown> = [];
  let next = 0;
  return (count) => {
    const values: unknown[] = [];
    while (values.length < count) {
      if (next < page.length) {
        values.push(page[next++]);
        continue;
      }
      const header = openPage(reader, chunk, { size: 0, entries: 0, values: 0 }, maxBytes);
      const { data = [] } = readPage(reader, header, decoder, dictionary, undefined, 0);
      if (header.type === 'DICTIONARY_PAGE') dictionary = convert(data, decoder);
      else [page, next] = [data, 0];
    }
    return values;
  };
}

/** A Parquet file of any length, as pieces of CSV with whole lines. Columns of lists and records are left out. */
export async function openParquet(file: ByteRanges) {
  const { metadata, root, notes } = await decoding(KIND, async () => {
    const read = await parquetMetadataAsync(file, { geoparquet: false });
    const pairs = read.key_value_metadata ?? [];
    return { metadata: read, root: parquetSchema(read), notes: columnNotes(pairs) };
  });
  const fields = root.children.filter(isPlain);
  const elements = new Map(fields.map(({ element }) => [element.name, element]));

  /** Gives the cells of a chunk as text, so many at a time. */
  function openColumn(chunk: Chunk, field: SchemaTree, settings: Settings) {
    const [start, length] = locateChunk(chunk);
    const bytes = file.slice(start, start + length);
    const take = readChunk(bytes, chunk, [root, field], settings.maxBytes);
    const { element } = field;
    const asTyped = { ...settings, keepZones: true, text: () => true };
    return (count: number) => {
      const { read, typed } = toCells(take(count), element, notes.get(element.name), asTyped);
      return read().map(
        (cell, i) =>
          typed?.[i] ?? (typeof cell === 'string' ? quoteIfNeeded(cell) : String(cell ?? '')),
      );
    };
  }

  async function* pieces(settings: Settings): AsyncGenerator<string> {
    yield `${fields.map(({ element }) => quoteIfNeeded(nameColumn(element))).join()}\n`;
    for (const group of metadata.row_groups) {
      const columns = await decoding(KIND, () =>
        listChunks(group, elements).map((chunk, j) => openColumn(chunk, fields[j], settings)),
      );
      for (let left = Number(group.num_rows); left > 0; left -= PIECE_ROWS)
        yield await decoding(KIND, () => {
          const cells = columns.map((take) => take(Math.min(left, PIECE_ROWS)));
          return cells[0].map((_, i) => `${cells.map((own) => own[i]).join()}\n`).join('');
        });
    }
  }
  return { rows: Number(metadata.num_rows), columns: root.children.length, pieces };
}
