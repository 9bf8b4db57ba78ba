/** One series' result. Where it could not be fitted, `status` says why, and the numbers are null. */
export interface RhythmRow {
  /** The series' name, or its index. */
  readonly name: string;
  /** Whether it was fitted, and if not, the kind of reason. A gene with too few reads is `short`. */
  readonly status: 'fitted' | 'constant' | 'empty' | 'short' | 'invalid' | 'failed';
  /** The reason in words, where it was not fitted. */
  readonly error?: string;
  /** The intercept. */
  readonly M: number | null;
  /** The amplitude. */
  readonly A: number | null;
  /** The location, in radians. */
  readonly alpha: number | null;
  /** The skewness, in radians. */
  readonly beta: number | null;
  /** The width. */
  readonly omega: number | null;
  /** The time of the peak, in the unit of the times. */
  readonly peak: number | null;
  /** The time of the trough. */
  readonly trough: number | null;
  /**
   * The share of the variance that the wave explains, after any trend and covariates are
   * subtracted.
   */
  readonly R2: number | null;
  /** The probability that noise on these times looks at least as rhythmic. */
  readonly pValue: number | null;
  /**
   * The lowest false discovery rate at which this series would be called rhythmic, by Benjamini and
   * Hochberg's method.
   */
  readonly qValue: number | null;
  /** The length of the cycle: the one given, or this series' best in the range. */
  readonly period: number | null;
  /** The mean level of the plain cosine of that period. */
  readonly mesor: number | null;
  /** Half of that cosine's height from trough to peak. */
  readonly amplitude: number | null;
  /** The time of that cosine's peak, in the unit of the times. */
  readonly acrophase: number | null;
}

export function unfittedRow(name: string, status: RhythmRow['status'], error: string): RhythmRow {
  return {
    name,
    status,
    error,
    M: null,
    A: null,
    alpha: null,
    beta: null,
    omega: null,
    peak: null,
    trough: null,
    R2: null,
    pValue: null,
    qValue: null,
    period: null,
    mesor: null,
    amplitude: null,
    acrophase: null,
  };
}
