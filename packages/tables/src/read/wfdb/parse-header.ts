import { describe } from '@undula/linalg-core/internal/checks';
import { type Notify, warning } from '@undula/linalg-core/internal/notices';
import { invalidFile } from '../file-errors.js';
import { nameApart } from '../signals/choose-signals.js';

/** One signal's name, and its place in its file. */
export interface SignalSpec {
  readonly name: string;
  readonly unit: string;
  readonly file: string;
  readonly format: string;
  /** Its samples in each frame. */
  readonly perFrame: number;
  /** How many frames later than the others it is stored. */
  readonly skew: number;
  /** The bytes before the file's first sample. */
  readonly offset: number;
  /** Reads the rest of its line, which matters only if the signal is used. */
  readonly calibrate: () => Calibration;
}

/** A value is (sample − baseline) / gain. */
interface Calibration {
  readonly gain: number;
  readonly baseline: number;
  readonly checksum?: number;
}

export interface Header {
  /** The frames in a second. */
  readonly frameRate: number;
  /** The number of frames, if the header says. */
  readonly length?: number;
  readonly signals: readonly SignalSpec[];
  /** The records that it is made of, in place of signals. A gap is called `~`. */
  readonly segments?: readonly { readonly name: string; readonly length: number }[];
}

/** What WFDB assumes where a header is silent. */
const DEFAULTS = { sampleRate: 250, gain: 200, unit: 'mV' };

const RECORD = /^[^\s/,;]+(?:\/(\d+))?\s+(\d+)(?:\s+([^\s/]+)\S*(?:\s+(\S+))?.*)?$/;
const FORMAT = /^(\d+)(?:x(\d{1,6}))?(?::(\d+))?(?:\+(\d+))?$/;
const GAIN = /^([^(/]+)(?:\((-?\d+)\))?(?:\/(.*))?$/;

interface Line {
  readonly text: string;
  readonly number: number;
}

const badField = ({ number }: Line, what: string, text: string) =>
  invalidFile(`Line ${number} of the WFDB header has ${describe(text)} where ${what} belongs.`);

function numberIn(
  line: Line,
  what: string,
  text: string | undefined,
  pattern = /^[+-]?\d+$/,
): number | undefined {
  if (text === undefined) return undefined;
  if (!pattern.test(text) || !Number.isFinite(Number(text))) throw badField(line, what, text);
  return Number(text);
}

export function parseHeader(text: string, notify: Notify): Header {
  const [first, ...rest] = text
    .split(/\r\n?|\n/)
    .map((line, i) => ({ text: line.trim(), number: i + 1 }))
    .filter(({ text }) => text !== '' && !text.startsWith('#'));
  const fields: (string | undefined)[] | null = RECORD.exec(first?.text ?? '');
  if (!fields)
    throw invalidFile(
      'This is not a WFDB header (.hea), whose first line is like "100 2 360 650000": the name, signals, sample rate and length.',
    );
  const [, segments, count, rate, length] = fields;
  const [lines, what] = segments ? [Number(segments), 'segments'] : [Number(count), 'signals'];
  if (lines === 0) throw invalidFile(`The WFDB record has no ${what}.`);
  if (rest.length < lines)
    throw invalidFile(
      `The WFDB header announces ${lines} ${what}, but describes ${rest.length}. It may be cut short.`,
    );
  const sampleRate = numberIn(first, 'the sample rate', rate, /^\d*\.?\d*(e[+-]?\d+)?$/i);
  if (!sampleRate)
    notify(
      warning(
        'ASSUMED_HEADER',
        `The WFDB header gives no sample rate, so it is taken to be ${DEFAULTS.sampleRate}.`,
      ),
    );
  const own = rest.slice(0, lines);
  return {
    frameRate: sampleRate || DEFAULTS.sampleRate,
    length: numberIn(first, 'the number of samples', length, /^\d+$/) || undefined,
    signals: segments ? [] : nameApart(own.map((line, k) => parseSignal(line, k, notify))),
    segments: segments ? own.map(parseSegment) : undefined,
  };
}

function parseSegment(line: Line): { name: string; length: number } {
  const [name, length = ''] = line.text.split(/\s+/);
  return { name, length: numberIn(line, "the segment's length", length, /^\d+$/) ?? 0 };
}

function parseSignal(line: Line, index: number, notify: Notify): SignalSpec {
  const words = line.text.split(/\s+/);
  const [file, layout = '', scale = '0'] = words;
  const name = words.slice(8).join(' ') || `signal ${index}`;
  const [, format, perFrame = '1', skew = '0', offset = '0'] = FORMAT.exec(layout) ?? [];
  if (format === undefined) throw badField(line, 'a format, such as 16 or 212,', layout);
  const [, gainText = scale, baseline, unit] = GAIN.exec(scale) ?? [];
  function calibrate(): Calibration {
    const gain = numberIn(line, 'the gain', gainText, /^[+-]?[\d.]+(e[+-]?\d+)?$/i);
    if (!gain)
      notify(
        warning(
          'ASSUMED_HEADER',
          `${describe(name)} is not calibrated, so its gain is taken to be ${DEFAULTS.gain}.`,
        ),
      );
    const zero = numberIn(line, "the converter's zero", words.at(4)) ?? 0;
    return {
      gain: gain || DEFAULTS.gain,
      baseline: baseline === undefined ? zero : Number(baseline),
      checksum: numberIn(line, 'the checksum', words.at(6)),
    };
  }
  return {
    name,
    unit: unit || DEFAULTS.unit,
    file,
    format: String(Number(format)),
    perFrame: Number(perFrame) || 1,
    skew: Number(skew),
    offset: Number(offset),
    calibrate,
  };
}
