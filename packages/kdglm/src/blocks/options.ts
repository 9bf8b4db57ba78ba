import type { Series } from '@undula/linalg-core';

/** A number, or a label: the name of a hyperparameter that is given its value later. */
export type Scalar = number | string;

/** One value that all the block's states share, or a list with a value for each state. */
export type PerState = Scalar | ArrayLike<Scalar>;

/**
 * A square matrix with a row and a column for each state. A single value is put all along its
 * diagonal, and a list with a value for each state becomes its diagonal. To set the other entries
 * too, give the whole matrix as an array of rows.
 */
export type Square = PerState | ArrayLike<ArrayLike<Scalar>>;

/**
 * One setting for all times, or an array with a setting for each time, whose last one also holds in
 * the future. An array that is exactly as long as the number of states is read as a value for each
 * state, so in that case write `{ byTime: [...] }` to mean times.
 */
export type Varying<T> = T | ArrayLike<T> | { readonly byTime: ArrayLike<T> };

/**
 * The linear predictors that a block adds to, by name, each with the weight by which the block is
 * multiplied there. A weight is a number, a label, or a covariate with a value for each time. In a
 * covariate, booleans count as 0 and 1, and a missing value as 0. If a label is the name of another
 * predictor, the block is multiplied by that predictor, which is called a latent loading.
 */
export type Weights = Readonly<Record<string, Scalar | boolean | Series | ArrayLike<boolean>>>;

/** What most blocks take. */
export interface BlockOptions {
  /** The first part of the states' names. */
  readonly name?: string;
  /** The discount, above 0 and at most 1. Lower values let the states change faster. Default 1. */
  readonly D?: Varying<Square>;
  /** A drift that is added to the states at each step. Default 0. */
  readonly h?: Varying<PerState>;
  /** A fixed variance that is added to the states at each step. Default 0. */
  readonly H?: Varying<Square>;
  /** The prior mean of the states at the first time. Default 0. */
  readonly a1?: PerState;
  /**
   * The prior covariance of the states at the first time. Each kind of block has its own default.
   */
  readonly R1?: Square;
  /** Which states a fit with `pMonit` watches for a sudden change. */
  readonly monitoring?: boolean | ArrayLike<boolean>;
}

export const BLOCK_OPTIONS = ['name', 'D', 'h', 'H', 'a1', 'R1', 'monitoring'] as const;

/** Dense covariances make a larger model hopeless in both time and memory. */
export const MOST_STATES = 5000;

/** A block's discount has a cell for each pair of its states, and more would exhaust the memory. */
export const MOST_BLOCK_STATES = 1500;
