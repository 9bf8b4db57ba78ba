import type { Notice, WithNotices } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkNumber, checkOptions } from '@undula/linalg-core/internal/checks';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { printsAs } from '@undula/linalg-core/internal/results';
import { lastAtMost } from '@undula/linalg-core/internal/statistics';
import { checkDuration } from '../inputs/check-duration.js';
import { NEARLY, STANDARD } from './band-power.js';
import { measureDepartures } from './departures.js';
import { formatVariability } from './format.js';
import { measure, type VariabilityMeasures } from './measures.js';
import { variabilityNotices } from './notices.js';
import { cutTachogram, type Tachogram } from './tachogram.js';

/** The options of {@link variability}, and of a delineation's `variability`. */
export interface VariabilityOptions {
  /** The seconds in each of the `windows`, at least 10. Default 300. */
  readonly window?: number;
  /**
   * Also leaves out each interval that differs from the median of the eleven around it by more than
   * this share, such as 0.2. Default: none is left out for its length.
   */
  readonly tolerance?: number;
}

/** The variability of the intervals that end within a window. */
export interface VariabilityWindow extends VariabilityMeasures {
  /** The second at which it starts. */
  readonly from: number;
  /** The second at which it ends. */
  readonly to: number;
}

/** The variability of a whole record. Its `toString()` is a table. */
export interface Variability extends VariabilityMeasures, WithNotices {
  /** The same for one window after another. A shorter rest at the end has none. */
  readonly windows: readonly VariabilityWindow[];
  /** The intervals themselves. */
  readonly tachogram: Tachogram;
  /** The measures as text, in milliseconds. */
  toString(): string;
}

/** A record's intervals, and whether the beat at the end of each is left out. */
interface IntervalRecord extends Tachogram {
  readonly isLeftOut: readonly boolean[];
  readonly duration: number;
}

/** The variability of beats at these seconds. `RR` is the interval before each, or NaN if that is not known. */
export function assessBeats(
  beats: readonly { readonly time: number; readonly RR: number; readonly isNormal: boolean }[],
  duration: number,
  options: VariabilityOptions,
): Variability {
  checkDuration(duration);
  const times = Float64Array.from(beats, ({ time }) => time);
  const RR = Float64Array.from(beats, (beat) => beat.RR);
  const NN = RR.map((value, k) => (beats[k].isNormal && beats[k - 1]?.isNormal ? value : NaN));
  const isLeftOut = beats.map(({ isNormal }) => !isNormal);
  return assessIntervals({ times, RR, NN, isLeftOut, duration }, options);
}

export function assessIntervals(
  record: IntervalRecord,
  options: VariabilityOptions,
  notices: readonly Notice[] = [],
): Variability {
  checkOptions('variability', options, ['window', 'tolerance']);
  const window = checkNumber('window', options.window ?? STANDARD, { min: 10 });
  const { times, RR, duration } = record;
  const [NN, isLeftOut] = [record.NN.slice(), Uint8Array.from(record.isLeftOut, Number)];
  if (options.tolerance !== undefined) {
    const tolerance = checkNumber('tolerance', options.tolerance, { above: 0, max: 1 });
    for (const [k, departure] of measureDepartures(NN).entries())
      if (departure > tolerance) [NN[k], isLeftOut[k]] = [NaN, 1];
  }
  const tachogram = { times, RR, NN };
  const whole = measure(tachogram, isLeftOut);
  const windows = range(Math.floor(duration / window + 1 - NEARLY)).map((k) => {
    const [from, to] = [k * window, Math.min(duration, (k + 1) * window)];
    const own = isLeftOut.subarray(lastAtMost(times, from) + 1, lastAtMost(times, to) + 1);
    return { from, to, ...measure(cutTachogram(tachogram, from, to), own) };
  });
  const all = withNotices([...notices, ...variabilityNotices(tachogram, whole)]);
  return printsAs({ ...whole, windows, tachogram, ...all }, () =>
    formatVariability(whole, windows),
  );
}
