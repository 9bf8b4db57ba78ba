import type { Notice, Series } from '@undula/linalg-core';
import { failure, toSeries } from '@undula/linalg-core/internal/checks';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { observed } from '@undula/linalg-core/internal/statistics';
import { checkDuration } from '../inputs/check-duration.js';
import { median } from '../signal/quantile.js';
import { assessIntervals, type Variability, type VariabilityOptions } from './assess.js';

/** No heart waits so many seconds, and none beats in so few milliseconds. */
const MILLISECONDS = 10;
/** The usual interval of a human heart lies between these seconds. */
const [FASTEST, SLOWEST] = [0.25, 2.5];

/**
 * Measures heart rate variability from a list of intervals between beats, such as a chest strap
 * gives. For an electrocardiogram, use the `variability` of its delineation. It is for research.
 *
 * @param intervals - The intervals in order, in seconds or in milliseconds. Put NaN or null for one
 * that is not between two normal beats.
 * @param options - The length of the windows, and which intervals to leave out.
 *
 * @example
 * ```ts
 * import { variability } from 'undula/ecg';
 *
 * const intervals = Array.from({ length: 400 }, (_, k) => 0.8 + 0.03 * Math.sin(1.3 * k));
 * const { RMSSD, SDNN, HF } = variability(intervals);
 * console.log(RMSSD, SDNN, HF);
 * ```
 */
export function variability(intervals: Series, options: VariabilityOptions = {}): Variability {
  const given = toSeries('intervals', intervals, { above: 0 });
  const { length } = observed(given);
  if (length < 2)
    throw failure(
      'TOO_FEW_OBSERVATIONS',
      `Variability needs at least 2 intervals, but the list has ${counted(length, 'interval')}.`,
    );
  const perSecond = median(given) > MILLISECONDS ? 1000 : 1;
  const RR = given.map((value) => value / perSecond);
  const usual = median(RR);
  const notices: Notice[] = [];
  if (perSecond > 1)
    notices.push(note('INTERVAL_UNIT', 'The intervals were read as milliseconds.'));
  if (usual < FASTEST || usual > SLOWEST)
    notices.push(
      warning(
        'UNLIKELY_HEART',
        `The usual interval is ${formatNumber(usual, 3)} s, which is unlike a human heart's. Check that these are not heart rates, or numbers of samples.`,
      ),
    );
  if (
    length > 10 &&
    RR.every((value, k) => k === 0 || value > RR[k - 1]) &&
    RR[length - 1] > 5 * RR[0]
  )
    throw failure(
      'INVALID_DATA',
      'The values only rise, so they are the times of beats. Give the intervals, which are their differences.',
    );
  // A missing interval is taken to have lasted as long as the one before.
  let [duration, last] = [0, usual];
  const times = RR.map((value) => (duration += last = value || last));
  checkDuration(duration);
  const isLeftOut = Array.from(RR, Number.isNaN);
  return assessIntervals({ times, RR, NN: RR, isLeftOut, duration }, options, notices);
}
