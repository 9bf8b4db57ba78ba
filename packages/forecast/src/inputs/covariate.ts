/** A column of numbers, or of labels. A label's value is its index in `labels`. NaN is missing. */
export interface Covariate {
  readonly name: string;
  readonly labels: readonly string[] | null;
  readonly values: Float64Array;
  /** The times of gaps that were filled. */
  readonly filled?: readonly number[];
}
