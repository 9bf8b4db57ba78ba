import { describe } from '@undula/linalg-core/internal/checks';
import { type Notify, warning } from '@undula/linalg-core/internal/notices';
import { sum } from '@undula/linalg-core/internal/statistics';
import { invalidFile, unsupported } from '../file-errors.js';
import type { ByteSource } from '../signals/byte-source.js';
import { SAMPLE_FORMATS } from '../signals/sample-formats.js';
import { type StoredSignal, storeSignal } from '../signals/signal.js';
import type { Header, SignalSpec } from './parse-header.js';

/** The samples, of all a file's signals, that are read at a time. */
const BLOCK = 2 ** 18;

export const isReadable = ({ format }: SignalSpec): boolean => format in SAMPLE_FORMATS;

export const unreadableFormat = ({ name, format }: SignalSpec) =>
  unsupported(
    `${describe(name)} is in WFDB format ${format}`,
    `Formats ${Object.keys(SAMPLE_FORMATS).join(', ')} can. Convert the record to format 16 with xform, or to a table with rdsamp`,
  );

/** One signal of a file, in which the signals take turns, a frame at a time. */
export function openSignal(
  spec: SignalSpec,
  { signals, length: announced }: Header,
  source: ByteSource,
  notify: Notify,
): StoredSignal {
  const { file, name, perFrame, skew } = spec;
  const siblings = signals.filter((other) => other.file === file);
  if (siblings.some(({ format }) => format !== spec.format))
    throw invalidFile(
      `The WFDB header gives ${describe(file)} two formats, but a file can have only one.`,
    );
  const { gain, baseline, checksum } = spec.calibrate();
  const { samples, bytes, bits, read } = SAMPLE_FORMATS[spec.format];
  const [{ offset }] = siblings;
  const widths = siblings.map((other) => other.perFrame);
  const [width, before] = [sum(widths), sum(widths.slice(0, siblings.indexOf(spec)))];
  const held = Math.max(0, Math.floor(((source.size - offset) * samples) / bytes / width));
  const frames = announced ?? held;
  if (held < frames || held === 0)
    throw invalidFile(
      `${describe(file)} holds ${held} samples a signal${announced ? `, but the header announces ${announced}` : ''}. It is cut short: download it again.`,
    );

  const place = (i: number) => Math.floor(i / perFrame) * width + before + (i % perFrame);
  /** Calls `take` with each stored sample from one index up to another. */
  function scan(from: number, to: number, take: (sample: number, i: number) => void): void {
    const step = Math.ceil((BLOCK * perFrame) / width);
    for (let start = from; start < to; start += step) {
      const end = Math.min(to, start + step);
      const [first, last] = [start, end - 1].map((i) => Math.floor(place(i) / samples));
      const block = source.read(
        offset + first * bytes,
        Math.min(source.size, offset + (last + 1) * bytes),
      );
      for (let i = start; i < end; i++) take(read(block, place(i) - first * samples), i);
    }
  }

  // Many writers leave the checksum at 0.
  if (announced && checksum) {
    let total = 0;
    scan(0, frames * perFrame, (sample) => (total = (total + sample) & 0xffff));
    if (total !== (checksum & 0xffff))
      notify(
        warning(
          'BAD_CHECKSUM',
          `The samples of ${describe(name)} do not match their checksum. ${describe(file)} may be damaged, or another record's.`,
        ),
      );
  }
  const invalid = -(2 ** (bits - 1));
  return storeSignal(frames * perFrame, (from, to) => {
    const values = new Float64Array(to - from).fill(NaN);
    const first = from + skew * perFrame;
    scan(first, Math.min(held * perFrame, first + values.length), (sample, i) => {
      if (sample !== invalid) values[i - first] = (sample - baseline) / gain;
    });
    return values;
  });
}
