import { loadSignals } from '../signals/build-record.js';
import { checkSignalOptions } from '../signals/choose-signals.js';
import type { SignalOptions, SignalRecord } from '../signals/signal.js';
import { openWfdb, type WfdbFiles } from './open-wfdb.js';

/** The signals of a WFDB record. */
export type WfdbRecord = SignalRecord;

/**
 * Reads a record in WFDB, the format of PhysioNet. It may have several samples a frame, and several
 * segments.
 *
 * @param header - The content of the `.hea` file.
 * @param files - The content of the signal file that it names, which usually ends in `.dat`.
 * @param options - Which signals to read, and the largest size of their files.
 *
 * @example
 * ```ts
 * import { readWfdb } from 'undula/tables';
 *
 * const header = 'tiny 1 500 3\ntiny.dat 16 200/mV 16 0 0 300 0 II\n';
 * const { sampleRate, signals } = await readWfdb(header, Int16Array.of(0, 100, 200).buffer);
 * console.log(sampleRate, signals.II); // 500, and 0, 0.5, 1
 * ```
 */
export async function readWfdb(
  header: string | Uint8Array | ArrayBuffer | Blob,
  files: WfdbFiles,
  options: SignalOptions = {},
): Promise<WfdbRecord> {
  const maxBytes = checkSignalOptions('readWfdb', options);
  const record = await openWfdb(header, files, options);
  return Object.freeze({ ...record, signals: loadSignals(record, maxBytes) });
}
