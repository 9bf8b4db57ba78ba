import { UndulaError } from '@undula/linalg-core';
import { attempt, describe } from '@undula/linalg-core/internal/checks';
import {
  parquetMetadata,
  parquetRead,
  parquetSchema,
  type RowGroup,
  type SchemaElement,
  type SchemaTree,
} from 'hyparquet';
import { noData, unsupported } from '../file-errors.js';
import { checkShape } from '../limits.js';
import { type RawColumn, type RawTable, ROW_NAMES } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { checkPages, type Chunk } from './check-pages.js';
import { CODECS } from './codecs.js';
import { columnNotes, readRangeIndex } from './column-notes.js';
import { toCells } from './to-cells.js';

/** Databases write the last microsecond of 9999 for "no end", which must not round up into the next year. */
const LAST_TIME = Date.UTC(10_000, 0) - 1;

/** Times are left as milliseconds since 1970, which no machine's zone can change. */
export const PARSERS = {
  timestampFromMilliseconds: (count: bigint) => Number(count),
  timestampFromMicroseconds: (count: bigint) =>
    Math.min(Math.round(Number(count) / 1e3), LAST_TIME),
  timestampFromNanoseconds: (count: bigint) => Math.round(Number(count / 1000n) / 1e3),
  dateFromDays: (days: number) => days * 864e5,
  jsonFromBytes: (bytes?: Uint8Array) => bytes && new TextDecoder().decode(bytes),
};

/** Reads the columns of a Parquet file that hold one value a row. */
export async function readParquet(bytes: Uint8Array, settings: Settings): Promise<RawTable> {
  const file = new Uint8Array(bytes).buffer;
  const metadata = parquetMetadata(file, { geoparquet: false });
  const fields = parquetSchema(metadata).children;
  const rows = metadata.row_groups.reduce((sum, group) => sum + Number(group.num_rows), 0);
  checkShape(Math.max(rows, Number(metadata.num_rows)), fields.length);
  if (rows === 0 || fields.length === 0) throw noData();
  const plain = new Map(fields.filter(isPlain).map(({ element }) => [element.name, element]));
  const names = [...plain.keys()];
  const chunks = metadata.row_groups.flatMap((group) => listChunks(group, plain));
  checkPages(file, chunks, settings.maxBytes);

  const values = new Map(names.map((name) => [name, new Array<unknown>(rows)]));
  const counts = new Map<string, number>();
  await parquetRead({
    file,
    metadata,
    columns: names,
    compressors: CODECS,
    parsers: PARSERS,
    onChunk({ columnName, columnData, rowStart }) {
      const column = values.get(columnName) ?? [];
      for (let i = 0; i < columnData.length; i++) column[rowStart + i] = columnData[i];
      counts.set(columnName, (counts.get(columnName) ?? 0) + columnData.length);
    },
  });
  if (names.some((name) => counts.get(name) !== rows))
    throw new RangeError('A column has another length.');

  const notes = columnNotes(metadata.key_value_metadata ?? []);
  const columns = fields.map(({ element }): RawColumn => {
    const name = nameColumn(element);
    const stored = values.get(element.name);
    if (stored) {
      const own = notes.get(element.name);
      const first = attempt(
        () =>
          toCells(stored.slice(0, 1), element, own, {
            ...settings,
            notify: () => undefined,
          }).read()[0],
      );
      return {
        name,
        first: first instanceof UndulaError ? null : first,
        ...toCells(stored, element, own, settings),
      };
    }
    const read = () => {
      throw new UndulaError(
        'INVALID_DATA',
        `Column ${describe(name)} holds lists, records or shapes, not one value a row. `,
        { remedy: { option: 'select', when: 'To leave it out' } },
      );
    };
    return { name, read };
  });
  const isIndex = ({ name }: RawColumn) => Number(name === ROW_NAMES);
  const index = readRangeIndex(metadata.key_value_metadata ?? [], rows);
  return { columns: [...index, ...columns.sort((a, b) => isIndex(b) - isIndex(a))] };
}

/** `__index_level_0__` is pandas' name for an index that has none. */
export const nameColumn = ({ name }: SchemaElement): string =>
  name === '__index_level_0__' ? ROW_NAMES : name;

/** The part that a row group has of each of these columns. */
export function listChunks(
  { columns, num_rows }: RowGroup,
  elements: ReadonlyMap<string, SchemaElement>,
): Chunk[] {
  return columns.flatMap(({ meta_data: chunk }) => {
    if (!chunk)
      throw unsupported('The Parquet file has encrypted columns', 'Save it without encryption');
    const element = elements.get(chunk.path_in_schema[0]);
    const isOptional = element?.repetition_type !== 'REQUIRED';
    return element ? [{ chunk, rows: Number(num_rows), isOptional }] : [];
  });
}

export function isPlain({ children, element }: SchemaTree): boolean {
  const type = element.logical_type?.type ?? element.converted_type ?? '';
  return (
    children.length === 0 &&
    element.repetition_type !== 'REPEATED' &&
    !/^(BSON|INTERVAL|GEO)/.test(type)
  );
}
