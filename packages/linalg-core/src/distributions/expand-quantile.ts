import { normalScore } from './count-quantile.js';

/** Within these, the error stays below a quarter of what `doubt` allows for it. */
const MOST_SKEWNESS = 0.5;
const MOST_SCORE = 3;

/**
 * A negative binomial's quantile, by three terms of Cornish and Fisher's expansion. The count is
 * taken as a rounded continuous variable, whose cumulants have Sheppard's corrections. It is
 * undefined where the counts are too skewed, or the terms left out could change the rounding.
 */
export function expandQuantile(size: number, odds: number, p: number): number | undefined {
  const mean = size * odds;
  const second = mean * (1 + odds);
  const third = second * (1 + 2 * odds);
  const product = odds * (1 + odds);
  const precision = 1 / (second - 1 / 12);
  const unit = Math.sqrt(precision);
  const g1 = third * precision * unit;
  const z = normalScore(p);
  if (!(g1 <= MOST_SKEWNESS && Math.abs(z) <= MOST_SCORE)) return undefined;
  const g2 = (second * (1 + 6 * product) + 1 / 120) * precision * precision;
  const g3 = g1 * (1 + 12 * product) * precision;
  const s = z * z;
  const g11 = g1 * g1;
  const terms =
    (g1 * (s - 1)) / 6 +
    (z * (3 * g2 * (s - 3) - 2 * g11 * (2 * s - 5))) / 72 +
    (g3 * (s * (s - 6) + 3)) / 120 +
    (g1 * (2 * g11 * (s * (12 * s - 53) + 17) - 27 * g2 * (s * (s - 5) + 2))) / 648;
  const quantile = mean + (z + terms) / unit;
  const doubt = (g11 * g11 * (0.05 + 0.02 * s * s)) / unit + 1e-12 * mean;
  const count = Math.floor(quantile + 0.5);
  return count > 0 && Math.abs(quantile - count) < 0.5 - doubt ? count : undefined;
}
