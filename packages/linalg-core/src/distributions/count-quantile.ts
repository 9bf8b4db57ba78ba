import { normalQuantile } from '../special/standard-normal.js';
import type { Distribution } from './distribution.js';

/** A quantile beyond this is reported as Infinity. */
const LARGEST_COUNT = 1e300;
const NEWTON_STEPS = 8;
/** A Newton step below this share of the count is the last: rounding in the distribution function would only lead further steps astray. */
const RESOLUTION = 1e-10;
/** A level that the distribution function meets exactly must survive rounding. */
const ROUNDING = 1 - 1e-13;

/** The latest lower and upper level, with their normal quantiles: a table of intervals asks for the same two in every row. */
const LATEST = [0.025, 0.975].map((p) => ({ p, z: normalQuantile(p) }));

/** Φ⁻¹(p). */
export function normalScore(p: number): number {
  const latest = LATEST[p < 0.5 ? 0 : 1];
  if (latest.p !== p) [latest.p, latest.z] = [p, normalQuantile(p)];
  return latest.z;
}

/** Cornish and Fisher's approximation to a quantile, which is most often the right count. */
export function guessCount(mean: number, variance: number, skewness: number, p: number): number {
  const z = normalScore(p);
  const guess = Math.round(mean + Math.sqrt(variance) * (z + (skewness * (z * z - 1)) / 6));
  return guess > 0 && guess < LARGEST_COUNT ? guess : 0;
}

/**
 * The smallest count whose distribution function reaches p. From a first guess it takes
 * Newton steps, then bisects, so it ends quickly even where the mean is infinite.
 */
export function countQuantile(
  distribution: Omit<Distribution, 'quantile'>,
  p: number,
  skewness = 0,
  largest = Infinity,
  guess?: number,
): number {
  if (p <= 0 || p >= 1) return p <= 0 ? 0 : largest;
  const level = p * ROUNDING;
  let below = -1;
  let above = largest;
  guess ??= guessCount(distribution.mean, distribution.variance, skewness, p);
  let count = Math.min(guess, largest, LARGEST_COUNT);
  for (let step = 0; ; step++) {
    const gap = level - distribution.cdf(count);
    const mass = Math.exp(distribution.logDensity(gap > 0 ? count + 1 : count));
    if (gap > 0 ? gap <= mass : -gap < mass) return gap > 0 ? count + 1 : count;
    if (gap > 0) below = count;
    else above = count;
    if (below >= LARGEST_COUNT) return Infinity;
    const newton = count + Math.ceil(gap / mass);
    if (Math.abs(gap) < RESOLUTION * level && Math.abs(newton - count) < RESOLUTION * count)
      return Math.min(newton, largest);
    const usable = step < NEWTON_STEPS && newton > below && newton < Math.min(above, LARGEST_COUNT);
    count = usable ? newton : between(below, above);
    if (!(count > below && count < above)) return above;
  }
}

/** A count that splits the bracket: by its logarithm while the bracket is wide. */
function between(below: number, above: number): number {
  const low = below + 2;
  if (above === Infinity) return Math.min(low * low, LARGEST_COUNT);
  if (above > 4 * low) return Math.floor(Math.sqrt(low) * Math.sqrt(above));
  return Math.floor(below / 2 + above / 2);
}
