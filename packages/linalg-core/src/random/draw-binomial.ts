import { drawGamma } from './draw-gamma.js';
import type { Random } from './random.js';

/** A binomial draw, exact, in time that grows with the logarithm of the trials. */
export function drawBinomial(random: Random, trials: number, probability: number): number {
  let [n, p, successes] = [trials, probability, 0];
  // The median of n uniforms is beta, and settles half of the trials at once.
  while (n > 16) {
    const rank = Math.ceil(n / 2);
    const lower = drawGamma(random, rank);
    const median = lower / (lower + drawGamma(random, n + 1 - rank));
    if (median < p) [n, p, successes] = [n - rank, (p - median) / (1 - median), successes + rank];
    else [n, p] = [rank - 1, p / median];
  }
  for (let i = 0; i < n; i++) if (random.uniform() < p) successes++;
  return successes;
}
