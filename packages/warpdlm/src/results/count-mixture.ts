import { checkInteger, checkNumber } from '@undula/linalg-core/internal/checks';
import { countQuantile } from '@undula/linalg-core/internal/distributions';
import { dot } from '@undula/linalg-core/internal/kernels';
import { normalCdf } from '@undula/linalg-core/internal/special';
import { extent, sum } from '@undula/linalg-core/internal/statistics';
import { logMass } from '../particles/log-mass.js';
import type { Link } from '../transformations/link.js';
import { mixtureQuantile } from './mixture-quantile.js';

/** The forecast distribution of one future count. */
export interface CountDistribution {
  /**
   * Gives the probability of exactly this count.
   *
   * @param count - A whole number.
   */
  probability(count: number): number;
  /**
   * Gives the log of that probability, which stays finite far in the tails.
   *
   * @param count - A whole number.
   */
  logDensity(count: number): number;
  /**
   * Gives the probability of this count or fewer.
   *
   * @param count - A whole number.
   */
  cdf(count: number): number;
  /**
   * Gives the probability of more than this count.
   *
   * @param count - A whole number.
   */
  exceedance(count: number): number;
  /**
   * Gives the smallest count that has at least this probability of not being exceeded.
   *
   * @param p - The probability, such as 0.95.
   */
  quantile(p: number): number;
}

/** The moments add up at most this many ranges of counts. */
const CELLS = 160;
/** From this variance on, a quantile is quicker to find on the latent scale. */
const WIDE = 1e6;
/** Beyond this count, the distribution function cannot tell one from the next. */
const LARGEST_CHECKED = 1e9;

/** A count whose latent value is a mixture of normals. Averaging Φ is less noisy than counting paths. */
export class CountMixture implements CountDistribution {
  readonly mean: number;
  readonly variance: number;

  constructor(
    private readonly link: Link,
    private readonly weights: Float64Array,
    private readonly means: Float64Array,
    private readonly sds: Float64Array,
  ) {
    const cells = this.cells().filter(({ mass }) => mass > 0);
    const mean = cells.reduce((total, { mass, count }) => total + mass * count, 0);
    this.mean = mean;
    this.variance =
      mean < Infinity
        ? cells.reduce((total, { mass, count }) => total + mass * (count - mean) ** 2, 0)
        : Infinity;
  }

  probability(count: number): number {
    checkInteger('count', count, 0);
    if (count > this.mean) return this.exceedance(count - 1) - this.exceedance(count);
    return this.cdf(count) - this.cdf(count - 1);
  }

  logDensity(count: number): number {
    const probability = this.probability(count);
    if (probability > 1e-300) return Math.log(probability);
    const { link, weights, means, sds } = this;
    const [lower, upper] = [link.edge(count), link.edge(count + 1)];
    const terms = weights.map(
      (weight, i) =>
        Math.log(weight) + logMass((lower - means[i]) / sds[i], (upper - means[i]) / sds[i]),
    );
    const [, largest] = extent(terms);
    if (largest === -Infinity) return largest;
    return largest + Math.log(sum(terms.map((term) => Math.exp(term - largest))));
  }

  cdf(count: number): number {
    return this.tail(count, 1);
  }

  exceedance(count: number): number {
    return this.tail(count, -1);
  }

  quantile(p: number): number {
    const { link, weights, means, sds } = this;
    checkNumber('p', p, { min: 0, max: 1 });
    if (this.variance < WIDE || p === 0 || p === 1) return countQuantile(this, p, 0, link.yMax);
    const count = link.countOf(mixtureQuantile(weights, means, sds, p));
    return count > LARGEST_CHECKED ? count : countQuantile(this, p, 0, link.yMax, count);
  }

  private tail(count: number, side: 1 | -1): number {
    const { weights, means, sds } = this;
    const edge = this.link.edge(Math.floor(checkNumber('count', count)) + 1);
    if (!Number.isFinite(edge)) return Number(side * edge > 0);
    let total = 0;
    for (let i = 0; i < weights.length; i++)
      total += weights[i] * normalCdf((side * (edge - means[i])) / sds[i]);
    return Math.min(1, total);
  }

  /** Ranges of counts, finest at the centre: single counts, unless the spread is over about 20. */
  private cells(): { count: number; mass: number }[] {
    const { link, weights, means, sds } = this;
    const centre = dot(weights, 0, means, 0, means.length);
    const spread = dot(weights, 0, sds, 0, sds.length);
    const reach = Math.asinh(
      extent(means.map((mean, i) => Math.abs(mean - centre) + 6 * sds[i]))[1] / spread,
    );
    const cuts = Array.from({ length: CELLS + 1 }, (_, i) =>
      link.countOf(centre + spread * Math.sinh(reach * ((2 * i) / CELLS - 1))),
    );
    const span = cuts[CELLS] - cuts[0];
    const counts = span > CELLS ? cuts : cuts.map((_, i) => cuts[0] + Math.min(i, span));
    const firsts = [...new Set([0, 1, ...counts])].filter(Number.isFinite).sort((a, b) => a - b);
    const above = firsts.map((first) => this.exceedance(first - 1));
    return firsts.map((first, k) => {
      const next = firsts.at(k + 1) ?? first + 1;
      const count =
        next <= first + 1 ? first : link.smoothCountOf((link.edge(first) + link.edge(next)) / 2);
      return { count, mass: above[k] - (above.at(k + 1) ?? 0) };
    });
  }
}
