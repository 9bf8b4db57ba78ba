import type { FittedBeat } from '../waves/fit-waves.js';
import type { UnreadSpan } from './read-stretch.js';

/** A gap up to this many seconds cannot hide a QRS complex. */
const HARMLESS = 0.06;

/** The seconds from the previous R to each beat's, unless an unread span lies between them. */
export function measureIntervals(
  beats: readonly FittedBeat[],
  unread: readonly UnreadSpan[],
): (number | undefined)[] {
  const breaks = unread.filter(({ from, to }) => to - from > HARMLESS);
  let next = 0;
  return beats.map((beat, k) => {
    const [previous, peak] = [beats[k - 1]?.waves.R.peak ?? NaN, beat.waves.R.peak];
    while (breaks[next]?.to <= previous) next++;
    return k > 0 && !(breaks[next]?.from < peak) ? peak - previous : undefined;
  });
}
