/** A distribution on the real line or on the counts. A moment that does not exist is Infinity. */
export interface Distribution {
  readonly mean: number;
  readonly variance: number;
  /** The log of the density, or of a count's probability. */
  logDensity(x: number): number;
  /** P(X ≤ x). */
  cdf(x: number): number;
  /** The smallest x whose distribution function reaches p. */
  quantile(p: number): number;
}
