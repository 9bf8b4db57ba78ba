import { existsSync } from 'node:fs';
import { basename, dirname, join } from 'node:path';
import type { DatedNotice } from '@undula/analysis';
import { type ECGFlags, fromTable, fromWfdb, type Recording } from '@undula/analysis/ecg';
import { readWfdb } from '@undula/tables';
import { DEFAULT_MAX_BYTES } from '@undula/tables/internal';
import { fileReader } from './files.js';
import { readBytes } from './read-bytes.js';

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

/** The leads of a table or of a WFDB record. */
export async function readRecording(
  file: string,
  flags: ECGFlags,
  notices: DatedNotice[],
): Promise<Recording> {
  const header = findHeader(file);
  if (header === undefined) {
    const found = fromTable(await fileReader(file, flags)({}, notices), flags, notices);
    return { ...found, sampleRate: found.sampleRate ?? BUNDLED.get(file) };
  }
  const { maxBytes = DEFAULT_MAX_BYTES } = flags;
  const read = (path: string) => readBytes(path, maxBytes);
  // A header may name only the files beside it.
  const record = await readWfdb(
    await read(header),
    (name) => read(join(dirname(header), basename(name))),
    { maxBytes },
  );
  return fromWfdb(record, flags, notices);
}
