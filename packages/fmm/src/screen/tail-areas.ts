import { lastAtMost } from '@undula/linalg-core/internal/statistics';
import type { Shuffle, Shuffler } from './shuffler.js';

const BATCH = 32;
/** Each stage keeps one in so many of its arrangements, and starts as many chains from each. */
const SPLITTING = 5;
const MOST_STARTS = 1000;
/** Statistics this close, in proportion, are equal but for rounding. */
const ROUNDING = 1e-8;

/** A sample of the statistic where it is above `level`, which it is with this probability. */
interface Stage {
  readonly level: number;
  readonly probability: number;
  /** The variance of the probability's logarithm, were all draws independent. */
  readonly variance: number;
  readonly ascending: Float64Array;
}

/**
 * The probability that a shuffle reaches each statistic. Plain draws give the larger ones. The
 * tail is reached by splitting (Au and Beck's subset simulation): the best fifth of a sample walks
 * on without falling below its own level, which samples a tail five times as rare, and so on down
 * to `floor`. No shape is assumed for the tail, so it ends where the arrangements do.
 *
 * Series that share a simulation share its error, so each estimate is raised by a standard error.
 */
export function tailAreas(
  shuffler: Shuffler,
  statistics: readonly number[],
  draws: number,
  floor: number,
): number[] {
  const lowered = statistics.map((statistic) => statistic * (1 - ROUNDING));
  const highest = lowered.reduce((a, b) => Math.max(a, b));
  const starts = Math.min(MOST_STARTS, Math.floor(draws / SPLITTING));
  let { best, ascending } = drawPlainly(shuffler, highest, draws, starts + 1);
  let stage: Stage = { level: -Infinity, probability: 1, variance: 0, ascending };
  const stages = [stage];
  while (countAbove(stage, highest) < starts / 5 && stage.probability > floor) {
    const level = best[starts].evidence * (1 + ROUNDING);
    const passing = best.filter(({ evidence }) => evidence > level);
    if (passing.length === 0) break;
    const stops = Math.ceil((SPLITTING * starts) / passing.length);
    best = passing.flatMap((start) => shuffler.walk(start, level, stops)).sort(byEvidence);
    ascending = Float64Array.from(best, ({ evidence }) => evidence).reverse();
    stage = { level, ...areaAbove(stage, level), ascending };
    stages.push(stage);
  }
  // A statistic that the last stage did not reach is given the area of the highest that it did.
  const reached = ascending[ascending.length - 1] * (1 - ROUNDING);
  return lowered.map((statistic) => {
    const within = stages.findLast(({ level }) => level < statistic) ?? stages[0];
    const { probability, variance } = areaAbove(within, Math.min(statistic, reached));
    return Math.min(1, Math.max(floor, probability * Math.exp(Math.sqrt(variance))));
  });
}

/** Draws until a twentieth of `draws` have passed `highest`: then no area is below 0.05. */
function drawPlainly(shuffler: Shuffler, highest: number, draws: number, kept: number) {
  const all: number[] = [];
  let best: Shuffle[] = [];
  for (let passed = 0; all.length < draws && passed < draws / 20;) {
    for (const shuffle of shuffler.draw(BATCH)) {
      all.push(shuffle.evidence);
      best.push(shuffle);
      if (shuffle.evidence > highest) passed++;
    }
    if (best.length > 8 * kept) best = best.sort(byEvidence).slice(0, kept);
  }
  return { best: best.sort(byEvidence), ascending: Float64Array.from(all).sort() };
}

function byEvidence(a: Shuffle, b: Shuffle): number {
  return b.evidence - a.evidence;
}

function countAbove({ ascending }: Stage, statistic: number): number {
  return ascending.length - 1 - lastAtMost(ascending, statistic);
}

function areaAbove(stage: Stage, statistic: number): Pick<Stage, 'probability' | 'variance'> {
  const [count, size] = [countAbove(stage, statistic) + 1, stage.ascending.length + 1];
  return {
    probability: (stage.probability * count) / size,
    variance: stage.variance + 1 / count - 1 / size,
  };
}
