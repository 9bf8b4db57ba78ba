import { range } from '@undula/linalg-core/internal/arrays';
import { describe } from '@undula/linalg-core/internal/checks';
import { invalidFile } from '../file-errors.js';
import type { ByteSource } from '../signals/byte-source.js';
import { type SampleFormat, SAMPLE_FORMATS } from '../signals/sample-formats.js';
import { findEdfFormat } from './find-format.js';

/** One signal, and its place in each data record. */
export interface EdfSpec {
  readonly name: string;
  readonly unit: string;
  readonly perRecord: number;
  /** The bytes before it in a record. */
  readonly offset: number;
  /** Reads its ranges, which matter only if it is used. A value is `zero` + `step` × sample. */
  readonly calibrate: () => { zero: number; step: number };
}

export interface EdfHeader {
  readonly format: SampleFormat;
  /** Whether the records may have gaps between them, as in EDF+D. */
  readonly hasGaps: boolean;
  readonly records: number;
  /** The seconds in a record. */
  readonly seconds: number;
  readonly signals: readonly EdfSpec[];
  /** A signal's bytes in one record. */
  readonly readRecord: (record: number, spec: EdfSpec) => Uint8Array;
}

/** The bytes of the file's own fields, and of each signal's. */
const PART = 256;

const toText = (bytes: Uint8Array) =>
  String.fromCharCode(...bytes)
    .replaceAll('\0', ' ')
    .replace('\xC2\xB5', 'µ')
    .trim();
const cutShort = (what: string) =>
  invalidFile(`The EDF file ${what}. It is cut short: copy it again.`);

function toNumber(text: string, what: string, pattern = /^[+-]?[\d.,]+(e[+-]?\d+)?$/i): number {
  // The standard forbids a decimal comma, but some devices write one.
  const value = Number(text.replace(',', '.'));
  if (pattern.test(text) && Number.isFinite(value)) return value;
  throw invalidFile(`The EDF header has ${describe(text)} where ${what} belongs.`);
}

export function parseEdfHeader(source: ByteSource): EdfHeader {
  const head = source.read(0, Math.min(PART, source.size));
  const kind = findEdfFormat(head);
  if (!kind)
    throw invalidFile(
      'This is not an EDF file, which starts with "0" and a header of 256 characters.',
    );
  const field = (from: number, width: number) => toText(head.subarray(from, from + width));
  const count = toNumber(field(252, 4), 'the number of signals', /^\+?\d+$/);
  const start = PART * (count + 1);
  if (source.size < start) throw cutShort(`ends within the header of its ${count} signals`);
  const format = SAMPLE_FORMATS[kind === 'BDF' ? 24 : 16];

  // Each field is given for all the signals before the next begins.
  const fields = source.read(PART, start);
  let size = 0;
  const signals = range(count).map((k): EdfSpec => {
    const own = (before: number, width = 8) =>
      toText(fields.subarray(before * count + k * width, before * count + (k + 1) * width));
    const name = own(0, 16) || `signal ${k}`;
    const perRecord = toNumber(own(216), `the number of samples of ${describe(name)}`, /^\+?\d+$/);
    function calibrate() {
      const [low, high, lowest, highest] = [104, 112, 120, 128].map((before) =>
        toNumber(own(before), `a limit of ${describe(name)}`),
      );
      const step = (high - low) / (highest - lowest);
      if (step === 0 || !Number.isFinite(step))
        throw invalidFile(
          `The EDF header gives ${describe(name)} the same minimum and maximum, so its values have no scale.`,
        );
      return { zero: low - step * lowest, step };
    }
    const offset = size;
    size += perRecord * format.bytes;
    return { name, unit: own(96), perRecord, offset, calibrate };
  });

  // A recording that was not closed has −1 records.
  const announced = toNumber(field(236, 8), 'the number of records', /^(\+?\d+|-1)$/);
  const held = size > 0 ? Math.floor((source.size - start) / size) : 0;
  if (held < announced)
    throw cutShort(`holds ${held} records, but its header announces ${announced}`);
  if (held === 0) throw invalidFile('The EDF file has no records of data.');
  return {
    format,
    hasGaps: /^[EB]DF\+D/.test(field(192, 44)),
    records: announced > 0 ? announced : held,
    seconds: toNumber(field(244, 8), "a record's duration"),
    signals,
    readRecord(record, { offset, perRecord }) {
      const from = start + record * size + offset;
      return source.read(from, from + perRecord * format.bytes);
    },
  };
}
