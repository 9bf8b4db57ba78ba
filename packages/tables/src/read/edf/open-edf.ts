import { deepFreeze } from '@undula/linalg-core/internal/results';
import { invalidFile } from '../file-errors.js';
import { buildRecord } from '../signals/build-record.js';
import { type BinaryFile, limitFiles } from '../signals/byte-source.js';
import { checkSignalOptions, chooseSignals, nameApart } from '../signals/choose-signals.js';
import { joinPieces } from '../signals/join-pieces.js';
import {
  type SignalOptions,
  type SignalRecord,
  type StoredSignal,
  storeSignal,
} from '../signals/signal.js';
import { type EdfAnnotation, isAnnotations, readEdfAnnotations } from './annotations.js';
import { type EdfHeader, type EdfSpec, parseEdfHeader } from './parse-header.js';

/** The signals and the events of an EDF file. */
export interface EdfRecord<Signal = Float64Array> extends SignalRecord<Signal> {
  /** The events that an EDF+ file notes. */
  readonly annotations: readonly EdfAnnotation[];
}

/** Records that follow one another without a gap, and where they start, in records from the file's start. */
interface Run {
  readonly first: number;
  count: number;
  readonly start: number;
}

/** Onsets are rounded, so a record that is off by fewer seconds than this is on time. */
const ON_TIME = 0.001;

function findRuns(onsets: Float64Array, { seconds }: EdfHeader): Run[] {
  const runs: Run[] = [];
  for (const [record, onset] of onsets.entries()) {
    const last = runs.at(-1);
    const gap = onset - (last ? (last.start + last.count) * seconds : 0);
    if (!(gap > -ON_TIME))
      throw invalidFile(
        `Record ${record + 1} of the EDF+ file ${Number.isNaN(gap) ? 'does not say when it starts' : 'starts before the last one ends'}, so its samples cannot be placed.`,
      );
    if (last && gap < ON_TIME) last.count++;
    else runs.push({ first: record, count: 1, start: onset / seconds });
  }
  return runs;
}

function openSignal(
  spec: EdfSpec,
  { format, readRecord }: EdfHeader,
  runs: readonly Run[],
): StoredSignal {
  const { perRecord } = spec;
  const { zero, step } = spec.calibrate();
  const pieces = runs.map(({ first, count, start }) => ({
    start: Math.round(start * perRecord),
    signal: storeSignal(count * perRecord, (from, to) => {
      const values = new Float64Array(to - from);
      for (let record = Math.floor(from / perRecord); record * perRecord < to; record++) {
        const [bytes, before] = [readRecord(first + record, spec), record * perRecord];
        for (let i = Math.max(from, before); i < Math.min(to, before + perRecord); i++)
          values[i - from] = zero + step * format.read(bytes, i - before);
      }
      return values;
    }),
  }));
  const { start, count } = runs[runs.length - 1];
  return joinPieces(pieces, Math.round((start + count) * perRecord));
}

/**
 * Opens an EDF file as {@link readEdf} reads it, but decodes only the parts that are asked for. Use
 * it for a recording of many hours.
 *
 * @param file - The file. If it is a {@link ByteSource}, it is never held whole.
 * @param options - Which signals to open.
 *
 * @example
 * ```ts
 * import { openAsBlob } from 'node:fs';
 * import { delineateECG } from 'undula/ecg';
 * import { openEdf } from 'undula/tables';
 *
 * export async function countBeats(path: string) {
 *   const { signals, sampleRate } = await openEdf(await openAsBlob(path), { signals: ['ECG'] });
 *   return delineateECG(signals, { sampleRate }).beats.length;
 * }
 * ```
 */
export async function openEdf(
  file: BinaryFile,
  options: SignalOptions = {},
): Promise<EdfRecord<StoredSignal>> {
  const maxBytes = checkSignalOptions('openEdf', options);
  const header = parseEdfHeader(await limitFiles(maxBytes)(file, 'EDF'));
  const { signals, seconds, records, hasGaps } = header;
  const all = nameApart(signals.filter((spec) => !isAnnotations(spec) && spec.perRecord > 0));
  if (all.length === 0) throw invalidFile('The EDF file has no signals, only annotations.');
  if (!(seconds > 0))
    throw invalidFile(
      `The records of the EDF file last ${seconds} s, so its signals have no rate.`,
    );
  const { onsets, annotations } = readEdfAnnotations(header);
  const runs = hasGaps ? findRuns(onsets, header) : [{ first: 0, count: records, start: 0 }];
  const chosen = chooseSignals(
    all.map((spec) => ({
      ...spec,
      sampleRate: Number((spec.perRecord / seconds).toPrecision(12)),
    })),
    options,
  );
  const record = buildRecord(
    chosen.map((spec) => ({ ...spec, signal: openSignal(spec, header, runs) })),
    [],
  );
  return deepFreeze({ ...record, annotations });
}
