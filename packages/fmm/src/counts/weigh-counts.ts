import { meanObserved, sum } from '@undula/linalg-core/internal/statistics';
import { median, toCount } from './library-sizes.js';

/** What an unweighted regression leaves of a gene. It is NaN at a gap. */
export interface Remainder {
  readonly residuals: Float64Array;
  /** The share of each value's variance that its residual keeps: 1 less its leverage. */
  readonly shares: Float64Array;
  readonly degrees: number;
}

/** A gene's first fit to some samples: a cosine, beside any covariates. */
export interface FirstFit extends Remainder {
  readonly values: Float64Array;
  /** The fit under the null hypothesis. */
  readonly underNull: () => Remainder;
}

/** The precision of a gene's log2 counts. */
export interface Weighting {
  /** One over the standard deviation of each. */
  readonly weights: Float64Array;
  /** The first residuals, over the standard deviations of good samples, so that a bad one shows. */
  readonly scores: Float64Array;
}

/** The logarithm of a Poisson count plus a half varies by about 1/mean, but never more than this. */
const MOST_SHOT_NOISE = 0.45;
const LEAST_DISPERSION = 1e-4;
/** Samples are taken to be equally good, with the weight of this many genes. */
const PRIOR_GENES = 50;

/**
 * The weights of each gene's counts. The natural logarithm of a negative binomial count has the
 * variance 1/μ + φ. The mean μ is from the first fit and the library's size. The dispersion φ is the
 * median gene's; a gene's own shows in its residuals. A sample that is noisier than the others in
 * many genes weighs less in all.
 */
export function weighCounts(fits: readonly FirstFit[], sizes: ArrayLike<number>): Weighting[] {
  const shotNoise = fits.map(({ values, residuals }) =>
    values.map((value, j) =>
      Math.min(1 / toCount(value - residuals[j], sizes[j]), MOST_SHOT_NOISE),
    ),
  );
  const excess = Float64Array.from(fits, ({ residuals, degrees }, i) => {
    const squares = residuals.reduce((total, residual) => total + (residual ** 2 || 0), 0);
    // The median of χ², after Wilson and Hilferty.
    const usual = degrees * (1 - 2 / (9 * degrees)) ** 3;
    return (squares * Math.LN2 ** 2) / usual - meanObserved(shotNoise[i]);
  });
  const dispersion = Math.max(LEAST_DISPERSION, median(excess));
  const variances = shotNoise.map((own) => own.map((noise) => noise + dispersion));
  const factors = rateSamples(fits, variances, sizes.length);
  return variances.map((own, i) => ({
    weights: own.map((each, j) => Math.LN2 / Math.sqrt(each * factors[j])),
    scores: own.map((each, j) => fits[i].residuals[j] / Math.sqrt(each)),
  }));
}

/**
 * How much noisier each sample is than these variances say, on average over the genes. It is judged
 * under the null hypothesis: genes vary together, so otherwise the samples that happen to favour an
 * effect would seem the best, and their weights would confirm it.
 */
function rateSamples(
  fits: readonly FirstFit[],
  variances: readonly Float64Array[],
  length: number,
): Float64Array {
  const totals = new Float64Array(length).fill(PRIOR_GENES);
  const expected = totals.slice();
  for (const [i, { underNull }] of fits.entries()) {
    const { residuals, shares, degrees } = underNull();
    const squares = residuals.map((residual, j) => residual ** 2 / variances[i][j] || 0);
    const noise = sum(squares) / degrees;
    if (!(noise > 0)) continue;
    for (let j = 0; j < length; j++) {
      totals[j] += squares[j] / noise;
      expected[j] += shares[j] || 0;
    }
  }
  return totals.map((total, j) => total / expected[j]);
}
