import { mean } from '@undula/linalg-core/internal/statistics';
import { median, quantile } from '../signal/quantile.js';
import { blendShapes, type Candidate, compare, measureSize, PARTS } from './shape.js';
import { IRREGULAR, measureIrregularity, near } from './timing.js';

/** How many beats on each side show the prevailing rhythm. */
const CONTEXT = 20;
/** How far back it is looked for, past the runs. */
const MEMORY = 200;
/**
 * How much shorter an interval must be to be early, as a logarithm: in a very even rhythm, in one
 * whose changes repeat, and in any. Less would take breathing for ectopy.
 */
const [EVEN, PATTERNED, UNEVEN] = [0.11, 0.15, 0.28];
/** A run of more beats than this may be the normal rhythm between two blocks, unless its intervals are under these seconds. */
const [SHORT_RUN, FAST] = [3, 0.5];

/** The logarithm of how much longer one interval is than another. */
const excess = (long: number, short: number) => Math.log(long / short);

/**
 * The numbers of the supraventricular beats. They come alone or in runs, which start and end
 * abruptly, whereas the sinus node speeds up by degrees. In fibrillation no beat is early.
 */
export function findEarly(all: readonly Candidate[], isDeformed: readonly boolean[]): Set<number> {
  // The intervals on both sides of a ventricular beat, or of an artefact, say nothing of the atria.
  const intervals = all.map(({ interval }, k) =>
    isDeformed[k] || isDeformed[k - 1] ? NaN : interval,
  );
  const beats = all.map((beat, k) => ({ ...beat, interval: intervals[k] }));
  const early = new Set<number>();
  /** The usual interval around some beats, without the early ones that are known. */
  const findUsual = (from: number, to: number) => {
    const start = Math.max(0, from - MEMORY);
    const before = intervals
      .slice(start, from)
      .filter((own, k) => own > 0 && !early.has(start + k));
    return median([...before.slice(-CONTEXT / 2), ...intervals.slice(to, to + CONTEXT / 2)]);
  };

  for (let from = 1; from < beats.length; from++) {
    // A recording may start within a run, which is then known by its end alone.
    const isFirst = from === 1;
    const previous = isFirst
      ? quantile(intervals, 0.9)
      : intervals[from - 1] || findUsual(from, from + 1);
    if (!(excess(previous, intervals[from]) > EVEN)) continue;
    const around = near(beats, from, CONTEXT).filter(({ interval }) => interval > 0);
    const least = chooseThreshold(near(intervals, from, CONTEXT), around);
    if (excess(previous, intervals[from]) < least) continue;

    const normal = isFirst ? median(intervals) : Math.min(previous, findUsual(from, from + 1));
    const goesOn = (k: number) =>
      excess(previous, intervals[k]) > least / 2 &&
      // If the rate leaps up from the first intervals, they were not the fast ones.
      !(isFirst && excess(intervals[from], intervals[k]) > UNEVEN) &&
      (excess(intervals[k], intervals[k - 1]) < least || excess(normal, intervals[k]) > UNEVEN);
    let to = from + 1;
    while (goesOn(to)) to++;
    const isAbrupt = intervals[to] ? excess(intervals[to], intervals[to - 1]) > least : !isFirst;
    if (!isAbrupt) continue;

    const run = median(intervals.slice(from, to));
    const isEarly = excess(findUsual(from, to), run) > least;
    if ((isEarly && (to - from <= SHORT_RUN || run < FAST)) || hasOtherP(around, run)) {
      for (let k = from; k < to; k++) early.add(k);
      from = to;
    }
  }
  return early;
}

/** The least shortening that stands out from this rhythm. */
function chooseThreshold(intervals: readonly number[], beats: readonly Candidate[]): number {
  const irregularity = measureIrregularity(intervals);
  if (irregularity > IRREGULAR && mean(beats.map(({ hasP }) => Number(hasP))) < 0.5)
    return Infinity;
  const even = Math.max(EVEN, 5 * measureIrregularity(intervals, 1));
  return Math.min(even, PATTERNED + 2 * irregularity, UNEVEN);
}

/**
 * Whether the beats that come at this interval have another P than the much later ones, which are
 * then the sinus node's even if they are few. Late beats without a P are escapes, and do not count.
 */
function hasOtherP(beats: readonly Candidate[], interval: number): boolean {
  const [soon, late] = [
    beats.filter((beat) => Math.abs(excess(beat.interval, interval)) < PATTERNED),
    beats.filter((beat) => excess(beat.interval, interval) > UNEVEN),
  ].map((group) => group.map(({ shape }) => shape));
  if (Math.min(soon.length, late.length) < 4) return false;
  const [ectopic, sinus] = [soon, late].map(blendShapes);
  const [ectopicSize, sinusSize] = [ectopic, sinus].map((shape) => measureSize(shape, PARTS.P));
  const scatter = median(late.map((shape) => compare(shape, sinus, PARTS.P, 0).distance));
  return (
    sinusSize > 0.4 * ectopicSize &&
    compare(ectopic, sinus, PARTS.P).distance > Math.max(0.7, 1.5 * scatter)
  );
}
