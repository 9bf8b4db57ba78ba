import { describe } from '@undula/linalg-core/internal/checks';
import { type Notify, warning } from '@undula/linalg-core/internal/notices';
import { invalidFile, unsupported } from '../file-errors.js';

/** One signal, as its line of the header describes it. */
export interface SignalSpec {
  readonly file: string;
  readonly format: 16 | 212;
  /** How many samples later than the others it is stored. */
  readonly skew: number;
  /** The bytes before the file's first sample. */
  readonly offset: number;
  /** A value is (sample − baseline) / gain. */
  readonly gain: number;
  readonly baseline: number;
  readonly unit: string;
  readonly checksum?: number;
  readonly name: string;
}

export interface Header {
  readonly sampleRate: number;
  /** The samples in each signal, if the header says. */
  readonly length?: number;
  readonly signals: readonly SignalSpec[];
}

/** What WFDB assumes where a header is silent. */
const DEFAULTS = { sampleRate: 250, gain: 200, unit: 'mV' };
const CONVERT = 'Convert the record to format 16 with xform, or to a table with rdsamp';

const RECORD = /^[^\s/,;]+(\/\d+)?\s+(\d+)(?:\s+([^\s/]+)\S*(?:\s+(\S+))?.*)?$/;
const FORMAT = /^(\d+)(?:x(\d+))?(?::(\d+))?(?:\+(\d+))?$/;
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
  if (segments)
    throw unsupported(
      'This is a WFDB record of several segments',
      "Read each segment's own header",
    );
  if (Number(count) === 0) throw invalidFile('The WFDB record has no signals.');
  if (rest.length < Number(count))
    throw invalidFile(
      `The WFDB header announces ${Number(count)} signals, but describes ${rest.length}. It may be cut short.`,
    );
  const sampleRate = numberIn(first, 'the sample rate', rate, /^\d*\.?\d*(e[+-]?\d+)?$/i);
  if (!sampleRate)
    notify(
      warning(
        'ASSUMED_HEADER',
        `The WFDB header gives no sample rate, so it is taken to be ${DEFAULTS.sampleRate}.`,
      ),
    );
  return {
    sampleRate: sampleRate || DEFAULTS.sampleRate,
    length: numberIn(first, 'the number of samples', length, /^\d+$/) || undefined,
    signals: rest.slice(0, Number(count)).map((line, k) => parseSignal(line, k, notify)),
  };
}

function parseSignal(line: Line, index: number, notify: Notify): SignalSpec {
  const words = line.text.split(/\s+/);
  const [file, layout = '', scale = '0'] = words;
  const name = words.slice(8).join(' ') || `signal ${index}`;
  const [, format, perFrame = '1', skew = '0', offset = '0'] = FORMAT.exec(layout) ?? [];
  if (format === undefined) throw badField(line, 'a format, such as 16 or 212,', layout);
  if (format !== '16' && format !== '212')
    throw unsupported(
      `${describe(name)} is in WFDB format ${format}`,
      `Formats 16 and 212 can. ${CONVERT}`,
    );
  if (Number(perFrame) > 1)
    throw unsupported(`${describe(name)} has ${perFrame} samples a frame`, CONVERT);
  const [, gainText = scale, baseline, unit] = GAIN.exec(scale) ?? [];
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
    file,
    format: format === '16' ? 16 : 212,
    skew: Number(skew),
    offset: Number(offset),
    gain: gain || DEFAULTS.gain,
    baseline: baseline === undefined ? zero : Number(baseline),
    unit: unit || DEFAULTS.unit,
    checksum: numberIn(line, 'the checksum', words.at(6)),
    name,
  };
}
