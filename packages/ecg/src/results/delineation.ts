import type { Notice, Saved } from '@undula/linalg-core';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { deepFreeze } from '@undula/linalg-core/internal/results';
import { save } from '@undula/linalg-core/internal/saving';
import { median } from '../signal/quantile.js';
import type { ECGRecord } from '../stretches/join.js';
import type { UnreadSpan } from '../stretches/read-stretch.js';
import { assessBeats, type Variability, type VariabilityOptions } from '../variability/assess.js';
import { type Beat, buildBeats, type MedianBeat, buildMedianBeat } from './beat.js';
import { delineationNotices } from './notices.js';
import { type BeatRow, toRows } from './rows.js';
import { type ECGSummary, measured, summarize } from './summary.js';

export const FORMAT = 'undula/ecg';
export const VERSION = 2;

/** The beats and waves of a recording. It does not hold the recording itself. */
export class Delineation {
  /** The number of samples in a second of the recording. */
  readonly sampleRate: number;
  /** Its length in seconds. */
  readonly duration: number;
  /**
   * The names of the leads that were used. Leads that were given without names are called by their
   * index, from `0`.
   */
  readonly leads: readonly string[];
  /** The beats, in order of time. */
  readonly beats: readonly Beat[];
  /** The median beat, unless there are no beats. */
  readonly medianBeat: MedianBeat | undefined;
  /** The gaps and the noise in which no beat could be looked for. */
  readonly unread: readonly UnreadSpan[];
  /** What should be known before the result is used. */
  readonly notices: readonly Notice[];
  /** The messages of the notices that are warnings. */
  readonly warnings: readonly string[];
  readonly #record: ECGRecord;

  /** @hidden */
  constructor(record: ECGRecord) {
    this.#record = record;
    this.sampleRate = record.sampleRate;
    this.duration = record.duration;
    this.leads = record.leads;
    this.beats = buildBeats(record);
    this.medianBeat =
      record.median &&
      buildMedianBeat(record.median, median(measured(this.beats, 'RR')) || undefined);
    this.unread = record.unread;
    ({ notices: this.notices, warnings: this.warnings } = withNotices(
      delineationNotices(record, this.beats),
    ));
    deepFreeze(this);
  }

  /** A flat row for each beat, ready for `writeCsv`. */
  rows(): BeatRow[] {
    return toRows(this.beats, this.leads);
  }

  /**
   * Gives the heart rate, the counts of each kind of beat, and the typical intervals. When it is printed, it also lists the median
   * beat's waves.
   */
  summary(): ECGSummary {
    return summarize(this.#record, this.beats, this.medianBeat);
  }

  /**
   * Measures heart rate variability over the intervals between normal beats.
   *
   * @param options - The length of the windows, and which other intervals to leave out.
   */
  variability(options: VariabilityOptions = {}): Variability {
    const beats = this.beats.map(({ waves, intervals, kind }) => ({
      time: waves.R.peak,
      RR: intervals.RR ?? NaN,
      isNormal: kind === 'normal',
    }));
    return assessBeats(beats, this.duration, options);
  }

  /** What `JSON.stringify` writes, and `fromJSON` opens. */
  toJSON(): Saved<'undula/ecg'> {
    return save(FORMAT, this.#record, VERSION);
  }
}
