import { closeSync, openSync, statSync } from 'node:fs';
import { setImmediate } from 'node:timers/promises';
import type { DatedNotice, ReadFlags } from '@undula/analysis';
import type { LongFile, Scratch } from '@undula/analysis/stream';
import { attempt } from '@undula/linalg-core/internal/checks';
import {
  checkReadOptions,
  countCells,
  DEFAULT_MAX_BYTES,
  findBinaryFormat,
  isWithinLimits,
  loadParquetAsCsv,
  unifyNewlines,
} from '@undula/tables/internal';
import { fileError } from '../errors/file-error.js';
import { lineDecoder, LONGEST_LINE, plainChunks } from './lines.js';
import { openInput } from './read-bytes.js';
import { readAt } from './scratch-file.js';

/** A table with more rows than this is streamed where it can be. Held whole, it would take about a gigabyte, or more. */
const MANY_ROWS = 500_000;
const [NEWLINE, RETURN] = [10, 13];
const DELIMITERS = [',', ';', '\t', '|'];

/** `long` is worth streaming, and `beyond` cannot be read in any other way. */
export type Size = 'short' | 'long' | 'beyond';

const isFile = (file: string) =>
  file !== '-' && statSync(file, { throwIfNoEntry: false })?.isFile();

function readRange(file: string, start: number, end: number): Buffer<ArrayBuffer> {
  const descriptor = openSync(file, 'r');
  try {
    return readAt(descriptor, start, end - start);
  } finally {
    closeSync(descriptor);
  }
}

/** The format of a file by its first bytes. A pipe cannot be looked into, and is taken for text. */
function findFormat(file: string): 'text' | 'parquet' | undefined {
  if (!isFile(file)) return 'text';
  const start = readRange(file, 0, Math.min(statSync(file).size, 64));
  const format = attempt(() => findBinaryFormat(start));
  if (format === 'parquet') return format;
  // These are compressed with bzip2 or xz, or are JSON.
  return format || /^(BZh\d|.7zXZ|\s*[[{])/s.test(start.toString('latin1')) ? undefined : 'text';
}

async function openParquet(file: string) {
  const { size } = statSync(file);
  const slice = (start: number, end = size) => readRange(file, start, Math.min(end, size)).buffer;
  return (await loadParquetAsCsv()).openParquet({ byteLength: size, slice });
}

const classify = (rows: number, columns: number): Size =>
  !isWithinLimits(rows, columns) ? 'beyond' : rows > MANY_ROWS ? 'long' : 'short';

async function measureText(file: string, maxBytes: number): Promise<Size> {
  let [rows, bytes, columns] = [0, 0, 0];
  for await (const chunk of plainChunks(openInput(file))) {
    if (bytes === 0) {
      // What gzip holds may be no text.
      if (chunk.includes(0) || /^\s*[[{]/.test(chunk.toString('latin1', 0, 64))) return 'short';
      const line = chunk.toString('latin1').split('\n').at(-2) ?? '';
      columns = Math.max(...DELIMITERS.map((mark) => countCells(line, mark)));
    }
    for (let at = chunk.indexOf(NEWLINE); at >= 0; at = chunk.indexOf(NEWLINE, at + 1)) rows++;
    if ((bytes += chunk.length) > maxBytes || !isWithinLimits(rows, columns)) return 'beyond';
  }
  return classify(rows, columns);
}

/** How long a table is, if it could be streamed. Any fault in the file is left for its reader to tell. */
export async function measureFile(file: string, { maxBytes }: ReadFlags): Promise<Size> {
  try {
    const format = isFile(file) ? findFormat(file) : undefined;
    if (!format) return 'short';
    const limit = maxBytes ?? DEFAULT_MAX_BYTES;
    if (format === 'text') {
      const size = await measureText(file, limit);
      // A limit that was set lower is meant to refuse the file.
      return limit < DEFAULT_MAX_BYTES ? 'short' : size;
    }
    const { rows, columns } = await openParquet(file);
    return statSync(file).size > Math.max(limit, DEFAULT_MAX_BYTES)
      ? 'beyond'
      : classify(rows, columns);
  } catch {
    return 'short';
  }
}

/** The text of a file, in pieces of whole lines. */
async function* readPieces(file: string, flags: ReadFlags, notices: DatedNotice[]) {
  const decodeLine = lineDecoder(flags.encoding);
  const decode = (parts: readonly Buffer[]) => {
    const heard: DatedNotice[] = [];
    const text = decodeLine(Buffer.concat(parts), heard);
    notices.push(...heard.filter(({ message }) => !notices.some((old) => old.message === message)));
    return unifyNewlines(text.replace(/[\0\uFEFF\u200B]/g, ''));
  };
  let parts: Buffer[] = [];
  let size = 0;
  try {
    for await (const chunk of plainChunks(openInput(file))) {
      // A return at the very end may be half of a line end.
      const end = chunk.lastIndexOf(NEWLINE) + 1 || chunk.subarray(0, -2).lastIndexOf(RETURN) + 1;
      if (end > 0) {
        yield decode([...parts, chunk.subarray(0, end)]);
        [parts, size] = [[], 0];
      }
      parts.push(chunk.subarray(end));
      if ((size += chunk.length - end) > LONGEST_LINE) throw new RangeError('a line is too long');
    }
    if (size > 0) yield decode(parts);
  } catch (error) {
    throw fileError('read', file, error);
  }
}

/** Pieces that come only once, or only slowly, kept so that they can be gone through again. */
function keepPieces(pieces: AsyncIterator<string>, scratch: Scratch): LongFile {
  const places: [start: number, length: number][] = [];
  return async function* () {
    for (let i = 0; ; i++) {
      // Signals are heard only between turns of the event loop.
      await setImmediate();
      if (i < places.length) {
        yield new TextDecoder().decode(scratch.read(...places[i]));
        continue;
      }
      const next = await pieces.next();
      if (next.done) return;
      const bytes = Buffer.from(next.value);
      places.push([scratch.append(bytes), bytes.length]);
      yield next.value;
    }
  };
}

/** A file of delimited text or Parquet, or a pipe of text, as a table of any length. Other formats give nothing. */
export async function openLongFile(
  file: string,
  flags: ReadFlags,
  scratch: Scratch,
  notices: DatedNotice[],
): Promise<LongFile | undefined> {
  const format = findFormat(file);
  if (format === 'parquet') {
    const settings = checkReadOptions({ maxBytes: flags.maxBytes });
    return keepPieces((await openParquet(file)).pieces(settings), scratch);
  }
  if (!format) return undefined;
  const read = () => readPieces(file, flags, notices);
  return isFile(file) ? read : keepPieces(read(), scratch);
}
