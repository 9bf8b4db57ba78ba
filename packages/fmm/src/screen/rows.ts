/** One series' result. Where it could not be fitted, `status` says why, and the numbers are null. */
export interface RhythmRow {
  /** The series' name, or its index. */
  readonly name: string;
  /** Whether it was fitted, and if not, the kind of reason. */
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
  /** The share of the variance that the wave explains. */
  readonly R2: number | null;
  /** The share of pure normal noise on these times that is fitted at least as well. */
  readonly pValue: number | null;
  /** The lowest false discovery rate at which this series is a discovery (Benjamini and Hochberg). */
  readonly qValue: number | null;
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
  };
}
