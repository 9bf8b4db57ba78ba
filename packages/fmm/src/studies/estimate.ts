import { range } from '@undula/linalg-core/internal/arrays';
import { inner, type Matrix } from '../model/least-squares.js';
import type { Design } from './harmonic-design.js';
import { type Unfitted, withLeaks, withoutLeaks } from './leakage.js';

/** Some estimated numbers, with their uncertainty. */
export interface Estimate {
  readonly values: readonly number[];
  readonly covariance: Matrix;
  readonly degrees: number;
  /** What the covariance comes from: one variance of the noise, or a sample of subjects. */
  readonly source: 'noise' | 'subjects';
  /** What each of some standard normal unknowns adds to the values. Groups share the unknowns. */
  readonly biases?: Matrix;
  /** What each subject adds to the error of the values, scaled so that their products sum to the covariance. */
  readonly deviations?: ReadonlyMap<string, readonly number[]>;
}

/** The coefficients of 1, cos t, sin t and perhaps cos 2t and sin 2t. */
export interface RhythmEstimate extends Estimate {
  readonly aliases: readonly Unfitted[];
  /** The angle at which each subject peaks, if there are subjects. */
  readonly peaks?: ReadonlyMap<string, number>;
}

/** The smallest variance of the noise that rounding can tell from 0, as a share of the mean square. */
const RESOLUTION = 1e-26;

/** A series' rhythm, with the whole regression's coefficients, residuals and variance. */
export function estimateRhythm({ regression, size, leaks, aliases }: Design, y: Float64Array) {
  const { coordinates, residuals } = regression.project(y);
  const coefficients = regression.coefficients(coordinates);
  const terms = range(size);
  const rhythmUnder = ({ squares, degrees }: { squares: number; degrees: number }) => {
    const noise = Math.max(squares / degrees, (RESOLUTION * inner(y, y)) / y.length);
    const covariance = terms.map((i) => terms.map((j) => noise * regression.covariance(i, j)));
    return { values: coefficients.slice(0, size), covariance, degrees, noise };
  };
  const { degrees } = regression;
  const plain = rhythmUnder({ squares: inner(residuals, residuals), degrees });
  const { noise, ...rhythm } = rhythmUnder(withoutLeaks(plain, leaks, residuals, degrees));
  const covariance = withLeaks(rhythm, leaks);
  const estimate: RhythmEstimate = { ...rhythm, covariance, source: 'noise', aliases };
  return { estimate, coefficients, residuals, noise };
}

/** The inverse of a covariance matrix of one or two rows. A hair of ridge keeps a singular one finite. */
export function invert(matrix: Matrix): Matrix {
  if (matrix.length === 1) return [[1 / matrix[0][0]]];
  const [[first, b], [, second]] = matrix;
  const ridge = 1e-13 * (first + second);
  const [a, d] = [first + ridge, second + ridge];
  const determinant = a * d - b * b;
  return [
    [d / determinant, -b / determinant],
    [-b / determinant, a / determinant],
  ];
}

export function multiply(matrix: Matrix, x: readonly number[]): number[] {
  return matrix.map((row) => inner(row, x));
}
