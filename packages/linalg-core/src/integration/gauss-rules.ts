import { EigenvalueDecomposition, Matrix } from 'ml-matrix';

/** Nodes, and weights that sum to 1. */
export interface Rule {
  readonly nodes: readonly number[];
  readonly weights: readonly number[];
}

/** Golub and Welsch: the nodes are the eigenvalues of the orthogonal polynomials' recurrence. */
function gaussRule(count: number, recurrence: (k: number) => number): Rule {
  const jacobi = Matrix.zeros(count, count);
  for (let k = 1; k < count; k++) jacobi.set(k, k - 1, recurrence(k)).set(k - 1, k, recurrence(k));
  const { realEigenvalues, eigenvectorMatrix } = new EigenvalueDecomposition(jacobi);
  return {
    nodes: realEigenvalues,
    weights: eigenvectorMatrix.getRow(0).map((first) => first * first),
  };
}

/** The rule for the mean over (−1, 1). */
export function gaussLegendre(count: number): Rule {
  return gaussRule(count, (k) => k / Math.sqrt(4 * k * k - 1));
}

/** The rule for the mean under the standard normal. */
export function gaussHermite(count: number): Rule {
  return gaussRule(count, Math.sqrt);
}
