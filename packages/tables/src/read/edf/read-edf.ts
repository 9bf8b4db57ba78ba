import { loadSignals } from '../signals/build-record.js';
import type { BinaryFile } from '../signals/byte-source.js';
import { checkSignalOptions } from '../signals/choose-signals.js';
import type { SignalOptions } from '../signals/signal.js';
import { type EdfRecord, openEdf } from './open-edf.js';

/**
 * Reads a recording in the European Data Format: EDF, EDF+ with or without gaps, or BDF.
 *
 * @param file - The file's content.
 * @param options - Which signals to read, and the largest size of the file.
 *
 * @example
 * ```ts
 * import { readFileSync } from 'node:fs';
 * import { readEdf } from 'undula/tables';
 *
 * export async function listSignals(path: string) {
 *   const { sampleRate, units, annotations } = await readEdf(readFileSync(path));
 *   console.log(sampleRate, units, annotations);
 * }
 * ```
 */
export async function readEdf(file: BinaryFile, options: SignalOptions = {}): Promise<EdfRecord> {
  const maxBytes = checkSignalOptions('readEdf', options);
  const record = await openEdf(file, options);
  return Object.freeze({ ...record, signals: loadSignals(record, maxBytes) });
}
