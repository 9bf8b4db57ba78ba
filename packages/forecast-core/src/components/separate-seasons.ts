import { range } from '@undula/linalg-core/internal/arrays';

/** A season as weights on a model's states. `clock` counts the steps of the local clock. */
export interface SeasonWeights {
  readonly period: number;
  readonly at: (clock: number) => Float64Array;
}

export interface SeparateSeason extends SeasonWeights {
  /** Whether the series ever has a value at this step of the cycle. */
  readonly isSeen: (clock: number) => boolean;
}

/** A step of a cycle is taken as never seen once it has been missed this often. */
const MISSES = 3;

interface Cycle {
  readonly period: number;
  readonly rows: Float64Array[];
  readonly seen: boolean[];
  /** The longest shorter cycle that fits into this one a whole number of times. */
  readonly inner?: Cycle;
}

export const phaseInCycle = (clock: number, period: number): number =>
  ((clock % period) + period) % period;

function buildCycle({ period, at }: SeasonWeights, inner: Cycle, clocks: readonly number[]): Cycle {
  const span = clocks.length > 0 ? clocks[clocks.length - 1] - clocks[0] + 1 : 0;
  const seen = range(period).map(
    (phase) => span < MISSES * period && inner.seen[phase % inner.period],
  );
  for (const clock of clocks) seen[phaseInCycle(clock, period)] = true;
  return { period, rows: range(period).map((phase) => at(phase).slice()), seen, inner };
}

/** Moves to the inner cycle what repeats with it: at each of its steps, the mean over the steps that are seen. */
function handDown({ period, rows, seen, inner }: Cycle): void {
  for (const [phase, target] of inner?.rows.entries() ?? []) {
    const steps = range(period).filter((step) => step % (inner as Cycle).period === phase);
    const used = steps.filter((step) => seen[step]);
    for (let i = 0; i < target.length; i++) {
      let mean = 0;
      for (const step of used) mean += rows[step][i] / used.length;
      for (const step of steps) rows[step][i] -= mean;
      target[i] += mean;
    }
  }
}

/**
 * The data cannot tell a season's mean from the level, nor a daily pattern within a weekly season
 * from the daily season, so as a model has them their bands would be those of its prior. This gives
 * each season only what no shorter one could hold, and the level their `mean`. The sum is unchanged.
 *
 * @param seasons - Shortest first, with periods that differ.
 * @param size - The number of states.
 * @param clocks - The clock at each time that has a value.
 */
export function separateSeasons(
  seasons: readonly SeasonWeights[],
  size: number,
  clocks: readonly number[],
): { mean: Float64Array; seasons: SeparateSeason[] } {
  const mean = new Float64Array(size);
  const cycles: Cycle[] = [{ period: 1, rows: [mean], seen: [true] }];
  const separate = seasons.map((season): SeparateSeason => {
    const { period } = season;
    // A fractional period is made of waves, whose mean is 0.
    if (!Number.isInteger(period)) return { ...season, isSeen: () => true };
    const cycle = buildCycle(
      season,
      cycles.findLast((one) => period % one.period === 0) as Cycle,
      clocks,
    );
    cycles.push(cycle);
    return {
      period,
      at: (clock) => cycle.rows[phaseInCycle(clock, period)],
      isSeen: (clock) => cycle.seen[phaseInCycle(clock, period)],
    };
  });
  cycles.reverse().forEach(handDown);
  return { mean, seasons: separate };
}

/** The steps that are seen of the cycle that ends at the `last` time, when the clock stands at `clock`. */
export function lastCycle(
  { period, isSeen }: SeparateSeason,
  last: number,
  clock: number,
): { time: number; clock: number }[] {
  return range(Math.round(period))
    .map((back) => ({ time: last - back, clock: clock - back }))
    .filter((step) => isSeen(step.clock));
}
