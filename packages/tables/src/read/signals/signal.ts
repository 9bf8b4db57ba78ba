import type { WithNotices } from '@undula/linalg-core';

/** What a file says of one of its signals. */
export interface SignalInfo {
  /** Its label. A repeated one is followed by a number, as in `ECG (2)`. */
  readonly name: string;
  /** Its physical unit, such as `mV`. */
  readonly unit: string;
  /** The number of its samples in a second. */
  readonly sampleRate: number;
}

/** A signal that stays in its file. `delineateECG` takes it as a lead. */
export interface StoredSignal {
  /** The number of its samples. */
  readonly length: number;
  /**
   * Decodes some of its samples, as a typed array's `slice` copies them.
   *
   * @param from - The index of the first.
   * @param to - The index after the last.
   */
  slice(from?: number, to?: number): Float64Array;
}

/** The signals of a recording, all at one rate. */
export interface SignalRecord<Signal = Float64Array> extends WithNotices {
  /** The number of samples in a second. It is the highest of the chosen signals, and slower ones are interpolated. */
  readonly sampleRate: number;
  /** Each signal in its physical unit, by its label, with NaN for an invalid or missing sample. */
  readonly signals: Readonly<Record<string, Signal>>;
  /** Each signal's unit, such as `mV`. */
  readonly units: Readonly<Record<string, string>>;
}

/** The options of the readers of WFDB and EDF. */
export interface SignalOptions {
  /**
   * The names of the signals to read, or a function that picks them from those in the file. The
   * others cannot cause an error. Default: all.
   */
  readonly signals?: readonly string[] | ((all: readonly SignalInfo[]) => readonly string[]);
  /** The largest size of the files that are held in memory, together. The default is 128 MiB. */
  readonly maxBytes?: number;
}

/** A signal whose `decode` is given only whole indices within it, in order. */
export function storeSignal(
  length: number,
  decode: (from: number, to: number) => Float64Array,
): StoredSignal {
  const place = (index: number) =>
    index < 0 ? Math.max(0, length + Math.trunc(index)) : Math.min(length, Math.trunc(index) || 0);
  return Object.freeze({
    length,
    slice(from = 0, to = length) {
      const [first, end] = [place(from), place(to)];
      return end > first ? decode(first, end) : new Float64Array(0);
    },
  });
}
