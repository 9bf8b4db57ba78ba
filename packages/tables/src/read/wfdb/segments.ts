import { describe } from '@undula/linalg-core/internal/checks';
import { invalidFile } from '../file-errors.js';
import { joinPieces, type Piece } from '../signals/join-pieces.js';
import { type StoredSignal, storeSignal } from '../signals/signal.js';
import type { Header, SignalSpec } from './parse-header.js';

/** A record's signals, and the segments that hold them, each with the frame at which it starts. */
export interface Layout {
  readonly signals: readonly SignalSpec[];
  readonly segments: readonly { readonly start: number; readonly header: Header }[];
  /** Whether each segment has its own signals, known by their names, and not all in one order. */
  readonly isVariable: boolean;
  readonly frames: number;
}

const VOLTS: Readonly<Record<string, number | undefined>> = { V: 1, mV: 1e-3, uV: 1e-6, µV: 1e-6 };

/** Reads the headers of a record's segments. A first one without length only lists the signals. */
export async function readLayout(
  { segments: listed = [], frameRate }: Header,
  readHeader: (file: string) => Promise<Header>,
): Promise<Layout> {
  const segments = [];
  let frames = 0;
  for (const { name, length } of listed) {
    if (name !== '~') {
      const header = await readHeader(`${name}.hea`);
      if (header.segments)
        throw invalidFile(
          `The segment ${describe(name)} has segments of its own, which WFDB does not allow.`,
        );
      if (length > 0 && (header.frameRate !== frameRate || (header.length ?? length) !== length))
        throw invalidFile(
          `The segment ${describe(name)} has another rate or length than the record's header gives it.`,
        );
      segments.push({ start: frames, header: { ...header, length } });
    }
    frames += length;
  }
  if (segments.length === 0 || frames === 0) throw invalidFile('The WFDB record has only gaps.');
  const [{ header }] = segments;
  return {
    signals: header.signals,
    segments: segments.filter((one) => one.header.length > 0),
    isVariable: header.length === 0,
    frames,
  };
}

/** One signal through all segments, in the unit of the first, and with NaN where a segment lacks it. */
export async function joinSegments(
  spec: SignalSpec,
  { signals, segments, isVariable, frames }: Layout,
  open: (spec: SignalSpec, header: Header) => Promise<StoredSignal>,
): Promise<StoredSignal> {
  const pieces: Piece[] = [];
  for (const { start, header } of segments) {
    const own = isVariable
      ? header.signals.find(({ name }) => name === spec.name)
      : header.signals.at(signals.indexOf(spec));
    if (!own || own.format === '0') continue;
    const factor = own.unit === spec.unit ? 1 : Number(VOLTS[own.unit]) / Number(VOLTS[spec.unit]);
    if (own.perFrame !== spec.perFrame || !factor)
      throw invalidFile(
        `${describe(spec.name)} changes its ${factor ? 'rate' : 'unit'} in ${describe(own.file)}. Read each segment's own header.`,
      );
    const signal = await open(own, header);
    pieces.push({
      start: start * spec.perFrame,
      signal:
        factor === 1
          ? signal
          : storeSignal(signal.length, (from, to) =>
              signal.slice(from, to).map((value) => value * factor),
            ),
    });
  }
  return joinPieces(pieces, frames * spec.perFrame);
}
