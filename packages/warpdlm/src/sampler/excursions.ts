import { range } from '@undula/linalg-core/internal/arrays';
import type { ChainSeries } from './chain.js';

/** The fewest counts in a row, at 0 or at the bound, that can be an excursion. */
const SHORTEST = 3;

/** One series' times at which its level has left the range of the counts, as burn-in finds them. */
export class Excursions {
  /** The times in runs of counts whose latent values are free on one side. */
  private readonly candidates: readonly number[];
  /** How often the level was far outside at each of them, of `seen` times. */
  private readonly counts: Float64Array;
  private seen = 0;

  constructor(private readonly series: ChainSeries) {
    const { lower, upper } = series;
    const observed = range(lower.length).filter((t) => !Number.isNaN(lower[t]));
    const isOpen = observed.map((t) => lower[t] === -Infinity || upper[t] === Infinity);
    const startsRun = isOpen.map((_, i) => range(SHORTEST, i).every((next) => isOpen[next]));
    this.candidates = observed.filter((_, i) =>
      range(SHORTEST).some((back) => startsRun[i - back]),
    );
    this.counts = new Float64Array(this.candidates.length);
  }

  /** Notes where the level is further than this outside the range. */
  watch(depth: number): void {
    const { z, remainder, lower, upper, level } = this.series;
    for (const [i, t] of this.candidates.entries()) {
      const shift = z[t] - remainder[t];
      // A season that alone is outside the range is a closure, and has its own step.
      const [low, high] = [level[t] + Math.min(0, shift), level[t] + Math.max(0, shift)];
      if (Math.min(upper[t] - high, low - lower[t]) > depth) this.counts[i]++;
    }
    this.seen++;
  }

  /** The times at which it nearly always was, since the last call. */
  collect(): number[] {
    const times = this.candidates.filter((_, i) => this.counts[i] > 0.9 * this.seen);
    this.counts.fill(0);
    this.seen = 0;
    return times;
  }
}
