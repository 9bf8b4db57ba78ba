import { range } from '@undula/linalg-core/internal/arrays';
import { digamma, trigamma } from '@undula/linalg-core/internal/special';
import { mean } from '@undula/linalg-core/internal/statistics';
import { fTail } from '../model/f-tail.js';
import { inner, Regression } from '../model/least-squares.js';
import { median } from './library-sizes.js';

/** An estimate of the noise's variance. */
export interface Variance {
  readonly noise: number;
  readonly degrees: number;
}

/** The trend gets a term for this many genes, up to a cubic. */
const GENES_A_TERM = 50;
const MOST_TERMS = 4;
/** A variance far below the others' would weigh too much as a logarithm. */
const FLOOR = 1e-5;

/**
 * Each gene's variance, drawn toward those of genes of like abundance (Smyth, 2004). The true
 * variances are taken as scaled inverse χ², whose scale and degrees of freedom match the mean and
 * the variance of the logarithms of the estimates.
 */
export function shareVariances(
  own: readonly Variance[],
  abundances: readonly number[],
): readonly Variance[] {
  const n = own.length;
  if (n < 3) return own;
  const floor = FLOOR * median(Float64Array.from(own, ({ noise }) => noise));
  const logs = Float64Array.from(
    own,
    ({ noise, degrees }) => Math.log(Math.max(noise, floor)) - logBias(degrees),
  );
  const places = rankShares(abundances);
  const terms = Math.min(MOST_TERMS, Math.ceil(n / GENES_A_TERM));
  const trend = new Regression(
    n,
    range(terms).map((k) => places.map((place) => (2 * place - 1) ** k)),
  );
  const { residuals } = trend.project(logs);
  const spread =
    inner(residuals, residuals) / trend.degrees -
    mean(own.map(({ degrees }) => trigamma(degrees / 2)));
  // The spread is itself estimated, so it is not taken to be below its standard error.
  const error = Math.sqrt(2 / trend.degrees) * (inner(residuals, residuals) / trend.degrees);
  const prior = 2 * inverseTrigamma(Math.max(spread, error));
  const scales = logs.map((log, i) => Math.exp(log - residuals[i] + logBias(prior)));

  // A gene that is noisier than any of so many should be, as by an outlier, borrows less.
  const tails = own.map(({ noise, degrees }, i) => fTail(noise / scales[i], degrees, prior));
  const expected = rankShares(tails);
  return own.map(({ noise, degrees }, i) => {
    const borrowed = prior * Math.min(1, tails[i] / expected[i]);
    return {
      noise: (degrees * noise + borrowed * scales[i]) / (degrees + borrowed),
      degrees: degrees + borrowed,
    };
  });
}

/** E log(χ²/degrees). */
const logBias = (degrees: number) => digamma(degrees / 2) - Math.log(degrees / 2);

/** The share of the values below each, counting half of itself. */
function rankShares(values: readonly number[]): Float64Array {
  const shares = new Float64Array(values.length);
  const order = range(values.length).sort((a, b) => values[a] - values[b]);
  for (const [rank, i] of order.entries()) shares[i] = (rank + 0.5) / values.length;
  return shares;
}

/** By bisection of the logarithm, between 0.001 and 1,000. */
function inverseTrigamma(value: number): number {
  let [low, high] = [1e-3, 1e3];
  for (let step = 0; step < 40; step++) {
    const middle = Math.sqrt(low * high);
    if (trigamma(middle) > value) low = middle;
    else high = middle;
  }
  return low;
}
