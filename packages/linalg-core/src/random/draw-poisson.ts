import { drawBinomial } from './draw-binomial.js';
import { drawGamma } from './draw-gamma.js';
import type { Random } from './random.js';

/** A Poisson draw: exact while counts are exact in floating point, and normal beyond. */
export function drawPoisson(random: Random, mean: number): number {
  if (mean > 1e15) return Math.round(mean * (1 + random.normal() / Math.sqrt(mean)));
  let [rest, count] = [mean, 0];
  // The time of the nth arrival is gamma, and settles most of the arrivals at once.
  while (rest > 16) {
    const n = Math.floor(0.875 * rest);
    const arrival = drawGamma(random, n);
    if (arrival > rest) return count + drawBinomial(random, n - 1, rest / arrival);
    [rest, count] = [rest - arrival, count + n];
  }
  const floor = Math.exp(-rest);
  for (let product = random.uniform(); product > floor; product *= random.uniform()) count++;
  return count;
}
