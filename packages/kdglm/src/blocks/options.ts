import type { Series } from '@undula/linalg-core';

/** A number, or a label: the name of a hyperparameter that is given its value later. */
export type Scalar = number | string;

/** One value for all states, or one for each. */
export type PerState = Scalar | ArrayLike<Scalar>;

/** One value or one a state, which set the diagonal only; or the whole matrix, as rows. */
export type Square = PerState | ArrayLike<ArrayLike<Scalar>>;

/**
 * A setting, or an array of one for each time; the last holds on into the future. An array as long
 * as there are states is read as one value a state, so write `{ byTime }` for times in that case.
 */
export type Varying<T> = T | ArrayLike<T> | { readonly byTime: ArrayLike<T> };

/**
 * Maps each linear predictor to the block's weight in it: a number; a covariate, with one value a
 * time (booleans are 0 and 1, and a missing value is 0); or a label. A label that names another
 * predictor multiplies the two: a latent loading.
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
  /** Their prior covariance. */
  readonly R1?: Square;
  /** Which states a fit with `pMonit` watches for a sudden change. */
  readonly monitoring?: boolean | ArrayLike<boolean>;
}

export const BLOCK_OPTIONS = ['name', 'D', 'h', 'H', 'a1', 'R1', 'monitoring'] as const;

/** Dense covariances make a larger model hopeless in both time and memory. */
export const MOST_STATES = 5000;
