/** A column whose effect is a constant of the model. */
export interface Regressor {
  readonly name: string;
  /**
   * A `holiday` departs from the effect of `any holiday`, and a `day` has an effect of its own. A `number`
   * is one of the calendar's. A `shape` has no effect that could be told by itself.
   */
  readonly kind: 'covariate' | 'any holiday' | 'holiday' | 'day' | 'number' | 'shape';
  /** The component that it belongs to, such as a covariate's name, or `holidays`. */
  readonly component: string;
  /** A rise of 1 in the column is a rise of this much in its own unit. */
  readonly unit: number;
  readonly values: Float64Array;
  /** Whether it is a covariate's logarithm. */
  readonly isLog?: boolean;
  /** For a covariate: the column's value at any value of it. */
  readonly at?: (value: number) => number;
}

export const HOLIDAYS = 'holidays';
