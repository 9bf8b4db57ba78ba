import { MatrixView } from '@undula/linalg-core/internal/matrices';
import { buildRegressors } from '../model/regressors.js';
import type { ModelSpec } from '../model/spec.js';

/**
 * The latent Gaussian model. At each time, the latent value is that time's row of `F` times the
 * states, plus noise of variance `V`. The states are `G` times those of the step before, plus noise
 * of covariance `W`.
 */
export interface LatentModel {
  /** `level`, any `slope`, the season's harmonics, and the covariates. */
  readonly stateNames: readonly string[];
  /** One row for each time. Covariates stand in it centred and scaled to unit variance. */
  readonly F: MatrixView;
  /** The evolution matrix. */
  readonly G: MatrixView;
  /** The observation variance. */
  readonly V: number;
  /** The evolution covariance. */
  readonly W: MatrixView;
  /** The prior mean of the first state. */
  readonly a0: readonly number[];
  /** The prior covariance of the first state. */
  readonly R0: MatrixView;
}

function matrixOf(
  rows: number,
  columns: number,
  entry: (i: number, j: number) => number,
): MatrixView {
  return new MatrixView(
    new Float64Array(rows * columns).map((_, k) => entry(Math.floor(k / columns), k % columns)),
    rows,
    columns,
  );
}

export function latentModel(spec: ModelSpec, [V, ...W]: readonly number[]): LatentModel {
  const regressors = buildRegressors(spec);
  const stateNames = [
    ...['level', 'slope'].slice(0, W.length),
    ...regressors.map(({ name }) => name),
  ];
  const p = stateNames.length;
  return Object.freeze({
    stateNames: Object.freeze(stateNames),
    F: matrixOf(spec.y.length, p, (t, j) =>
      j < W.length ? Number(j === 0) : regressors[j - W.length].at(t),
    ),
    G: matrixOf(p, p, (i, j) => Number(i === j || (j === i + 1 && j < W.length))),
    V,
    W: matrixOf(p, p, (i, j) => (i === j && i < W.length ? W[i] : 0)),
    a0: Object.freeze(stateNames.map((_, i) => (i === 0 ? spec.a0 : 0))),
    R0: matrixOf(p, p, (i, j) => (i === j ? spec.R0 : 0)),
  });
}
