import { differences, distinct, formatDates } from '@undula/calendar/internal';
import { failure } from '@undula/linalg-core/internal/checks';
import { note, type Notify, warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { mean } from '@undula/linalg-core/internal/statistics';

const MOST_EPOCHS = 2e7;

/** The usual gap between times. Where it wavers, as a logger's clock does, the mean of those near it. */
function findEpoch(times: readonly number[]): number {
  const gaps = differences(times).toSorted((a, b) => a - b);
  const median = gaps[(gaps.length - 1) >> 1];
  const usual = mean(gaps.filter((gap) => Math.abs(gap / median - 1) < 0.25));
  const whole = 1000 * Math.round(usual / 1000);
  return Math.abs(whole / usual - 1) < 0.01 ? whole : usual;
}

/** Puts values on even epochs by their times, in milliseconds on the wall clock. An epoch with no row is missing. */
export function placeEpochs(times: readonly number[], values: readonly number[], notify: Notify) {
  const dated = times.filter((time) => !Number.isNaN(time));
  const sorted = distinct(dated);
  if (sorted.length < 2)
    throw failure('TOO_FEW_OBSERVATIONS', 'The recording has fewer than 2 distinct times.');
  if (dated.length < times.length)
    notify(
      warning(
        'UNDATED_ROWS',
        `Left out ${counted(times.length - dated.length, 'row')} with no time.`,
      ),
    );
  const [first, last, epoch] = [sorted[0], sorted[sorted.length - 1], findEpoch(sorted)];
  const length = Math.round((last - first) / epoch) + 1;
  if (length > MOST_EPOCHS)
    throw failure(
      'LIMIT_EXCEEDED',
      `From ${formatDates([first, last]).join(' to ')} there are ${length} epochs, more than ${MOST_EPOCHS}. Check the dates.`,
    );
  const [counts, rows] = [new Float64Array(length), new Uint32Array(length)];
  for (const [i, time] of times.entries()) {
    if (Number.isNaN(time) || Number.isNaN(values[i])) continue;
    const k = Math.round((time - first) / epoch);
    counts[k] += (values[i] - counts[k]) / ++rows[k];
  }
  const repeated = dated.length - sorted.length;
  const message = `The time of ${counted(repeated, 'row')} repeats another's, so their mean was taken. A clock that was put back does that, and so do several subjects in one table, who need a file each.`;
  if (repeated > dated.length / 10) notify(warning('REPEATED_EPOCHS', message));
  else if (repeated > 0) notify(note('REPEATED_EPOCHS', message));
  return { first, epoch: epoch / 1000, counts: counts.map((count, k) => (rows[k] ? count : NaN)) };
}
