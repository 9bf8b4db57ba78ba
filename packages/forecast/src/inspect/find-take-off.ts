import { extent, observed, sortedQuantile } from '@undula/linalg-core/internal/statistics';

const FEWEST_RISES = 6;
/** Smaller counts are so noisy on the log scale that they hide a rate of growth. */
const SMALL = 15;

/** When a series that was steady or small began to grow, if it has since risen step by step to many times that level; or else 0. */
export function findTakeOff(usable: Float64Array): number {
  const { length } = usable;
  const before = observed(usable.subarray(0, length / 2)).toSorted();
  if (before.length < 2 * FEWEST_RISES || !(before[0] >= 0)) return 0;
  const [usual, most] = [sortedQuantile(before, 0.5), before[before.length - 1]];
  const isSmall = usual < SMALL && most < 3 * SMALL && before.every(Number.isInteger);
  const ceiling = 1.5 * (isSmall ? SMALL : most);
  const start = usable.findLastIndex((value) => value <= ceiling) + 1;
  const since = observed(usable.subarray(start));
  const rises = since.filter((value, t) => value > since[t - 1]).length;
  const isFast =
    since[since.length - 1] > 4 * since[0] && since.length < length / (isSmall ? 1.5 : 4);
  const isNew = (isSmall || usual > most / 4) && extent(usable.subarray(0, start))[1] < 2 * ceiling;
  return isNew && isFast && since.length >= FEWEST_RISES && rises >= 0.8 * (since.length - 1)
    ? start
    : 0;
}
