import type { StoredSignal } from '@undula/tables';
import {
  findHead,
  joinPieces,
  noData,
  type Piece,
  readRows,
  scanRows,
  storeSignal,
  type TextHead,
  type TypedRow,
} from '@undula/tables/internal';
import { usageError } from '../errors/usage-error.js';
import { parseSource } from '../input/parse-source.js';
import type { Source } from '../input/source.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import { READ_OPTIONS } from '../options/flags.js';
import type { LongFile, Scratch } from '../stream/long-file.js';
import type { ExportNotes } from './export-notes.js';
import { fromTable, listColumns, readColumn } from './from-table.js';
import type { Recording, RecordingFlags } from './recording.js';

/** The rows that are parsed at a time. */
const BATCH = 20_000;
const BYTES = Float64Array.BYTES_PER_ELEMENT;

async function* listBatches(file: LongFile, head: TextHead): AsyncGenerator<TypedRow[]> {
  const batch: TypedRow[] = [];
  let line = head.lines.length;
  for await (const rows of scanRows(file(), head)) {
    for (const row of rows) {
      // In a lone column, an empty line is a missing sample.
      while (head.width === 1 && ++line < row.line) batch.push({ line, text: 'NA' });
      batch.push(row);
    }
    // The last batch must not be so short that its layout is in doubt.
    if (batch.length >= 2 * BATCH) yield batch.splice(0, batch.length - BATCH);
  }
  yield batch;
}

function putAside({ buffer, length }: Float64Array, scratch: Scratch): StoredSignal {
  const place = scratch.append(new Uint8Array(buffer));
  return storeSignal(
    length,
    (from, to) =>
      new Float64Array(
        new Uint8Array(scratch.read(place + BYTES * from, BYTES * (to - from))).buffer,
      ),
  );
}

/** The leads of a table that is too long to hold. Its numbers wait in the scratch file. */
export async function fromLongTable(
  file: LongFile,
  scratch: Scratch,
  flags: RecordingFlags,
  notices: DatedNotice[],
  notes: ExportNotes,
): Promise<Recording> {
  const read = { ...flags, ...notes.layout };
  let start = '';
  for await (const piece of file()) if ((start += piece).length > 2 ** 15) break;
  const options = Object.fromEntries(READ_OPTIONS.map((name) => [name, read[name]]));
  const head = await findHead(start, options);
  if (!head)
    throw usageError(
      'The table is too long to hold, and only CSV or TSV with a sample a row can be read in parts.',
    );

  const heard: DatedNotice[] = [];
  const columns = new Map<string, Piece[]>();
  let first: Source | undefined;
  let length = 0;
  for await (const rows of listBatches(file, head)) {
    const source = await parseSource(
      async (own) => (await readRows(head, rows, own)).table,
      read,
      {},
      heard,
    );
    if (!first) for (const name of listColumns((first = source))) columns.set(name, []);
    for (const [name, pieces] of columns)
      pieces.push({ start: length, signal: putAside(readColumn(source, name), scratch) });
    length += source.rows;
  }
  if (!first) throw noData();
  // Every batch tells the same.
  notices.push(...heard.filter(({ code }, k) => heard.findIndex((one) => one.code === code) === k));
  const source = first;
  return fromTable(source, flags, notices, notes, (name) => {
    const pieces = columns.get(name);
    // Any other column holds text, which reading it tells.
    return pieces ? joinPieces(pieces, length) : readColumn(source, name);
  });
}
