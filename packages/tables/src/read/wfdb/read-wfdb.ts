import type { Notice, WithNotices } from '@undula/linalg-core';
import {
  checkOptions,
  describe,
  invalidArgument,
  isRecord,
} from '@undula/linalg-core/internal/checks';
import { type Notify, warning, withNotices } from '@undula/linalg-core/internal/notices';
import { decodeText } from '../bytes/decode-text.js';
import { toContent } from '../bytes/to-content.js';
import { invalidFile } from '../file-errors.js';
import { checkBytes } from '../limits.js';
import { checkReadOptions, type ReadOptions } from '../read-options.js';
import { parseHeader, type SignalSpec } from './parse-header.js';

/**
 * The content of a record's signal file. Where a record has several, give an object of them by file
 * name, or a function that gets the content from the name.
 */
export type WfdbFiles =
  | Uint8Array
  | ArrayBuffer
  | Blob
  | Readonly<Record<string, Uint8Array | ArrayBuffer | Blob>>
  | ((name: string) => Uint8Array | ArrayBuffer | Blob | Promise<Uint8Array | ArrayBuffer | Blob>);

/** The signals of a WFDB record. */
export interface WfdbRecord extends WithNotices {
  /** The number of samples in a second. */
  readonly sampleRate: number;
  /** Each signal in its physical unit, by its description, with NaN for an invalid sample. */
  readonly signals: Readonly<Record<string, Float64Array>>;
  /** Each signal's unit, such as `mV`. */
  readonly units: Readonly<Record<string, string>>;
}

/** Each format's bytes a sample, its mark of an invalid one, and how to read sample i. */
const FORMATS = {
  16: {
    size: 2,
    invalid: -32768,
    read: (bytes: Uint8Array, i: number) => ((bytes[2 * i + 1] << 24) >> 16) | bytes[2 * i],
  },
  // Two samples of 12 bits share three bytes, of which the middle one has the high bits of both.
  212: {
    size: 1.5,
    invalid: -2048,
    read: (bytes: Uint8Array, i: number) => {
      const at = 3 * (i >> 1);
      const high = i & 1 ? bytes[at + 1] >> 4 : bytes[at + 1] & 15;
      return ((high << 28) >> 20) | bytes[i & 1 ? at + 2 : at];
    },
  },
};

/**
 * Reads a record in WFDB, the format of PhysioNet, whose signals are in format 16 or 212.
 *
 * @param header - The content of the `.hea` file.
 * @param files - The content of the signal file that it names, which usually ends in `.dat`.
 * @param options - `maxBytes` is the largest size of all the signal files together. The default is 128 MiB.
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
  options: Pick<ReadOptions, 'maxBytes'> = {},
): Promise<WfdbRecord> {
  checkOptions('readWfdb', options, ['maxBytes']);
  const { maxBytes } = checkReadOptions(options);
  const content = await toContent(header, maxBytes);
  if (typeof content === 'string' && /^[^\n\r]*\.hea$/i.test(content))
    throw invalidFile(
      `readWfdb takes a file's content, but ${describe(content)} is its name. Read it first, with readFile or fetch.`,
    );
  const notices: Notice[] = [];
  const notify = (notice: Notice) => void notices.push(notice);
  const text = typeof content === 'string' ? content : decodeText(content, checkReadOptions({}));
  const { sampleRate, length, signals: specs } = parseHeader(text, notify);

  const names = [...new Set(specs.map(({ file }) => file))];
  const values = new Map<SignalSpec, Float64Array>();
  let size = 0;
  for (const name of names) {
    const own = specs.filter(({ file }) => file === name);
    const bytes = await readSignalFile(files, name, names.length, maxBytes);
    checkBytes('The record', (size += bytes.length), maxBytes);
    const decoded = decode(bytes, own, length, notify);
    for (const [k, spec] of own.entries()) values.set(spec, decoded[k]);
  }
  const named = new Map<string, SignalSpec>();
  for (const spec of specs) {
    let name = spec.name;
    for (let copy = 2; named.has(name); copy++) name = `${spec.name} (${copy})`;
    named.set(name, spec);
  }
  const byName = <T>(of: (spec: SignalSpec) => T) =>
    Object.freeze(Object.fromEntries(Array.from(named, ([name, spec]) => [name, of(spec)])));
  return Object.freeze({
    sampleRate,
    signals: byName((spec) => values.get(spec) as Float64Array),
    units: byName(({ unit }) => unit),
    ...withNotices(notices),
  });
}

async function readSignalFile(
  files: WfdbFiles,
  name: string,
  count: number,
  maxBytes: number,
): Promise<Uint8Array> {
  let file: unknown;
  if (typeof files === 'function') file = await files(name);
  else if (isRecord(files) && !('byteLength' in files) && !(files instanceof Blob))
    file = Object.hasOwn(files, name) ? files[name] : undefined;
  else if (count === 1) file = files;
  if (file == null)
    throw invalidFile(
      `The WFDB header names the signal file ${describe(name)}, which was not given under that name.`,
    );
  const bytes = await toContent(file, maxBytes);
  if (typeof bytes === 'string')
    throw invalidArgument(`The signal file ${describe(name)}`, 'bytes', bytes);
  return bytes;
}

/** The signals of one file, whose samples take turns in it. */
function decode(
  content: Uint8Array,
  specs: readonly SignalSpec[],
  announced: number | undefined,
  notify: Notify,
): Float64Array[] {
  const [{ file, format, offset }] = specs;
  if (specs.some((spec) => spec.format !== format))
    throw invalidFile(
      `The WFDB header gives ${describe(file)} two formats, but a file can have only one.`,
    );
  const { size, invalid, read } = FORMATS[format];
  const bytes = content.subarray(offset);
  const held = Math.floor(bytes.length / size / specs.length);
  const length = announced ?? held;
  if (held < length || held === 0)
    throw invalidFile(
      `${describe(file)} holds ${held} samples a signal${announced ? `, but the header announces ${announced}` : ''}. It is cut short: download it again.`,
    );
  return specs.map(({ name, skew, gain, baseline, checksum }, k) => {
    const values = new Float64Array(length).fill(NaN);
    let sum = 0;
    for (let i = 0; i < Math.min(held, length + skew); i++) {
      const sample = read(bytes, i * specs.length + k);
      if (i < length) sum = (sum + sample) & 0xffff;
      if (i >= skew && sample !== invalid) values[i - skew] = (sample - baseline) / gain;
    }
    // Many writers leave the checksum at 0.
    if (announced && checksum && sum !== (checksum & 0xffff))
      notify(
        warning(
          'BAD_CHECKSUM',
          `The samples of ${describe(name)} do not match their checksum. ${describe(file)} may be damaged, or another record's.`,
        ),
      );
    return values;
  });
}
