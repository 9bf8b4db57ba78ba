import { range } from '@undula/linalg-core/internal/arrays';
import { isRecord } from '@undula/linalg-core/internal/checks';
import type { KeyValue } from 'hyparquet';
import { checkLimit } from '../limits.js';
import { type RawColumn, ROW_NAMES } from '../raw-table.js';

/** What Parquet's own types cannot say about a column. */
export interface Notes {
  readonly zone?: string;
  /** For a duration, its unit: s, ms, us or ns. */
  readonly duration?: string;
  /** For pandas' periods, their frequency, such as M or Q-DEC. */
  readonly period?: string;
}

/** Codes of Arrow's `Type` and `TimeUnit`. */
const [TIMESTAMP, DURATION] = [10, 18];
const UNITS = ['s', 'ms', 'us', 'ns'];

/** The notes that Arrow and pandas leave in a file, by column. */
export function columnNotes(pairs: readonly KeyValue[]): Map<string, Notes> {
  const find = (name: string) => pairs.find(({ key }) => key === name)?.value;
  const [arrow, pandas] = [find('ARROW:schema'), find('pandas')];
  const notes = new Map(pandas ? fromPandas(pandas) : []);
  for (const [name, note] of arrow ? fromArrow(arrow) : [])
    notes.set(name, { ...notes.get(name), ...note });
  return notes;
}

/** A list of records in pandas' notes. */
function listInPandas(json: string, key: string): Record<string, unknown>[] {
  const parsed: unknown = JSON.parse(json.replace(/\bNaN\b/g, 'null'));
  const list = isRecord(parsed) ? parsed[key] : undefined;
  return Array.isArray(list) ? list.filter(isRecord) : [];
}

/** An index of even numbers, such as years, which pandas keeps only in its notes. One that just counts the rows is none. */
export function readRangeIndex(pairs: readonly KeyValue[], rows: number): RawColumn[] {
  const json = pairs.find(({ key }) => key === 'pandas')?.value ?? '{}';
  return listInPandas(json, 'index_columns').flatMap(({ name, start, stop, step }) => {
    const [first, size] = [Number(start), Number(step)];
    if (Math.ceil((Number(stop) - first) / size) !== rows) return [];
    if (name === null && first === 0 && size === 1) return [];
    const read = () => range(rows).map((i) => first + size * i);
    return { name: typeof name === 'string' ? name : ROW_NAMES, read };
  });
}

function fromPandas(json: string): [string, Notes][] {
  return listInPandas(json, 'columns').map(({ name, field_name = name, numpy_type, metadata }) => {
    const zone = isRecord(metadata) ? metadata.timezone : undefined;
    const period = /^period\[(.*)\]$/.exec(String(numpy_type))?.[1];
    return [String(field_name), { zone: typeof zone === 'string' ? zone : undefined, period }];
  });
}

/** Walks the FlatBuffers tables Message → Schema → Field → Timestamp or Duration. */
function fromArrow(base64: string): [string, Notes][] {
  const bytes = Uint8Array.from(atob(base64), (character) => character.charCodeAt(0));
  const view = new DataView(bytes.buffer);
  const follow = (at: number) => at + view.getUint32(at, true);
  /** Where a table's field is, or 0 if it has its default. */
  const slot = (table: number, field: number) => {
    const layout = table - view.getInt32(table, true);
    const entry = 4 + 2 * field;
    const offset = entry < view.getUint16(layout, true) ? view.getUint16(layout + entry, true) : 0;
    return offset && table + offset;
  };
  const text = (at: number) => {
    if (at === 0) return undefined;
    const start = follow(at) + 4;
    return new TextDecoder().decode(
      bytes.subarray(start, start + Math.min(view.getUint32(start - 4, true), 1024)),
    );
  };
  const message = follow(view.getInt32(0, true) === -1 ? 8 : 4);
  const fields = follow(slot(follow(slot(message, 2)), 1));
  const length = view.getUint32(fields, true);
  checkLimit('columns', length);
  return Array.from({ length }, (_, j): [string, Notes] => {
    const field = follow(fields + 4 + 4 * j);
    const [name, kind] = [text(slot(field, 0)) ?? '', bytes[slot(field, 2)]];
    if (kind !== TIMESTAMP && kind !== DURATION) return [name, {}];
    const type = follow(slot(field, 3));
    if (kind === TIMESTAMP) return [name, { zone: text(slot(type, 1)) }];
    return [name, { duration: UNITS[slot(type, 0) ? bytes[slot(type, 0)] : 1] }];
  });
}
