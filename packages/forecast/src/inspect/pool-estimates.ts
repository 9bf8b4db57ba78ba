import { mean, sum, variance } from '@undula/linalg-core/internal/statistics';
import type { Spread } from '../inputs/shared.js';

/** One series' estimate of something, and that estimate's variance. */
export interface Observation {
  readonly estimate: number;
  readonly variance: number;
}

const ROUNDS = 30;

/** Series never agree exactly: they are taken to differ by at least this share of their mean. */
const LEAST_SPREAD = 0.1;

/** What a further series would have, by the random-effects model. It is fitted by EM. */
export function poolEstimates(all: readonly Observation[]): Spread {
  const estimates = all.map(({ estimate }) => estimate);
  let [centre, between, information] = [0, variance(estimates) + 1e-12, 0];
  for (let round = 0; round < ROUNDS; round++) {
    const weights = all.map((one) => 1 / (one.variance + between));
    information = sum(weights);
    centre = sum(weights.map((weight, i) => weight * estimates[i])) / information;
    const shares = weights.map((weight) => weight * between);
    between =
      mean(
        shares.map((share, i) => (share * (estimates[i] - centre)) ** 2 + (1 - share) * between),
      ) + 1e-12;
  }
  return { mean: centre, sd: Math.sqrt(between + 1 / information + (LEAST_SPREAD * centre) ** 2) };
}
