import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import { type DatedNotice, parseSource } from '@undula/analysis';
import {
  type ECGFlags,
  fromLongTable,
  fromRecord,
  fromTable,
  NOTES_BYTES,
  pickLeads,
  readExportNotes,
  type Recording,
} from '@undula/analysis/ecg';
import type { Scratch } from '@undula/analysis/stream';
import { openEdf, openWfdb } from '@undula/tables';
import { checkBytes, DEFAULT_MAX_BYTES, findEdfFormat } from '@undula/tables/internal';
import { fileReader } from './files.js';
import { measureFile, openLongFile } from './long-file.js';
import { openBytes } from './open-bytes.js';
import { readBytes } from './read-bytes.js';
import { isFolder } from './read-folder.js';

/** The sample rates of the bundled recordings. */
const BUNDLED = new Map([
  ['dataset:ecg', 360],
  ['dataset:heartbeat', 360],
]);

/** A WFDB record is named by its header, by its signal file, or without an ending. */
function findHeader(file: string): string | undefined {
  if (/\.hea$/i.test(file)) return file;
  const stem = file.replace(/\.(dat|mat)$/i, '');
  return (stem !== file || !existsSync(file)) && existsSync(`${stem}.hea`)
    ? `${stem}.hea`
    : undefined;
}

/** The leads of a table, a WFDB record or an EDF file. With a scratch file, a table may be of any length. */
export async function readRecording(
  file: string,
  flags: ECGFlags,
  notices: DatedNotice[],
  scratch?: Scratch,
): Promise<Recording> {
  const { maxBytes } = flags;
  const options = { signals: pickLeads(flags, notices) };
  const header = findHeader(file);
  if (header !== undefined) {
    // A header may name only the files beside it.
    const beside = (name: string) => openBytes(join(dirname(header), basename(name)), maxBytes);
    return fromRecord(await openWfdb(await readBytes(header, maxBytes), beside, options), notices);
  }
  if (file.startsWith('dataset:') || isFolder(file)) {
    const found = fromTable(await fileReader(file, flags)({}, notices), flags, notices);
    return { ...found, sampleRate: found.sampleRate ?? BUNDLED.get(file) };
  }
  const bytes = await openBytes(file, maxBytes);
  const start = bytes.read(0, Math.min(bytes.size, 2 * NOTES_BYTES));
  if (findEdfFormat(start) || /\.[eb]df$/i.test(file))
    return fromRecord(await openEdf(bytes, options), notices);

  const notes = readExportNotes(start, flags);
  if (scratch && (await measureFile(file, flags)) !== 'short') {
    const long = await openLongFile(file, flags, scratch, notices);
    if (long) return fromLongTable(long, scratch, flags, notices, notes);
  }
  checkBytes('The file', bytes.size, maxBytes ?? DEFAULT_MAX_BYTES);
  const source = await parseSource(
    bytes.read(0, bytes.size),
    { ...flags, ...notes.layout },
    {},
    notices,
  );
  return fromTable(source, flags, notices, notes);
}
