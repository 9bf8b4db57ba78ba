import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { describe } from '@undula/linalg-core/internal/checks';
import { isLoading } from '../blocks/spec.js';
import { patternOf, type System } from '../model/system.js';

/** Predictor `column` gains state `row` × predictor `source`. */
interface Loading {
  readonly row: number;
  readonly column: number;
  readonly source: number;
}

/** The linear predictors as functions of the states. F is sparse, and is used as such. */
export class Predictors {
  readonly starts: Int32Array;
  readonly columns: Int32Array;
  /** One row a predictor: F itself, or with latent loadings its linearization. */
  readonly jacobian: Float64Array;
  /** In an order in which each source is complete before it is used. */
  private readonly loadings: Loading[] = [];
  private readonly values: Float64Array;

  constructor(private readonly system: System) {
    const { spec } = system;
    const rows = spec.predictors.map((): number[] => []);
    for (const { row, column } of system.listEntries('F')) rows[column].push(row);
    const waiting = new Set(
      spec.entries
        .filter((entry) => isLoading(entry, spec))
        .map(({ row, column, value }) => ({
          row,
          column,
          source: spec.predictors.indexOf(value as string),
        })),
    );
    while (waiting.size > 0) {
      const all = [...waiting];
      const ready = all.find(({ source }) => all.every(({ column }) => column !== source));
      if (!ready)
        throw new UndulaError(
          'INVALID_MODEL',
          `The latent loadings form a cycle, so the predictor ${describe(spec.predictors[all[0].column])} has no value.`,
        );
      rows[ready.column].push(ready.row, ...rows[ready.source]);
      this.loadings.push(ready);
      waiting.delete(ready);
    }
    ({ starts: this.starts, columns: this.columns } = patternOf(rows));
    this.jacobian = this.loadings.length > 0 ? system.F.slice() : system.F;
    this.values = new Float64Array(system.k);
  }

  /** Writes the chosen predictors' values at the states from `offset` on, and linearizes there. */
  mean(chosen: readonly number[], theta: Float64Array, offset: number, f: Float64Array): void {
    if (this.loadings.length > 0) this.linearize(theta, offset);
    for (let a = 0; a < chosen.length; a++)
      f[a] =
        this.loadings.length > 0
          ? this.values[chosen[a]]
          : this.combine(chosen[a], this.jacobian, theta, offset);
  }

  /** Writes Fᵀ R and Q = Fᵀ R F for the chosen predictors, from R's lower triangle at `offset`. */
  covariance(
    chosen: readonly number[],
    R: Float64Array,
    offset: number,
    cross: Float64Array,
    Q: Float64Array,
  ): void {
    const { starts, columns, jacobian } = this;
    const { n } = this.system;
    const k = chosen.length;
    for (let a = 0; a < k; a++) {
      const row = a * n;
      const from = starts[chosen[a]];
      const to = starts[chosen[a] + 1];
      if (from === to) cross.fill(0, row, row + n);
      // Two states at a time, each along its row to the diagonal and then down its column.
      for (let p = from; p < to; p += 2) {
        const i = columns[p];
        const l = p + 1 < to ? columns[p + 1] : i;
        const u = jacobian[chosen[a] * n + i];
        const v = p + 1 < to ? jacobian[chosen[a] * n + l] : 0;
        for (let j = 0, x = offset + i * n, y = offset + l * n; j < n; j++) {
          cross[row + j] = (p > from ? cross[row + j] : 0) + u * R[x] + v * R[y];
          x += j < i ? 1 : n;
          y += j < l ? 1 : n;
        }
      }
      for (let b = 0; b < a; b++)
        Q[a * k + b] = Q[b * k + a] = this.combine(chosen[b], jacobian, cross, row);
      Q[a * k + a] = Math.max(0, this.combine(chosen[a], jacobian, cross, row));
    }
  }

  /** The states that a predictor may depend on. */
  statesOf(predictor: number): number[] {
    const { starts, columns } = this;
    return range(starts[predictor + 1] - starts[predictor], starts[predictor]).map(
      (p) => columns[p],
    );
  }

  /** Σ F² R over a predictor's states: its variance, if none of them cancelled another. */
  grossVariance(predictor: number, R: Float64Array): number {
    const { starts, columns, jacobian } = this;
    const { n } = this.system;
    let sum = 0;
    for (let p = starts[predictor]; p < starts[predictor + 1]; p++) {
      const weight = jacobian[predictor * n + columns[p]];
      sum += weight * weight * R[columns[p] * (n + 1)];
    }
    return sum;
  }

  private combine(
    predictor: number,
    weights: Float64Array,
    x: Float64Array,
    offset: number,
  ): number {
    const { starts, columns } = this;
    const row = predictor * this.system.n;
    let sum = 0;
    for (let p = starts[predictor]; p < starts[predictor + 1]; p++)
      sum += weights[row + columns[p]] * x[offset + columns[p]];
    return sum;
  }

  private linearize(theta: Float64Array, offset: number): void {
    const { jacobian, values } = this;
    const { F, n } = this.system;
    jacobian.set(F);
    for (let j = 0; j < values.length; j++) values[j] = this.combine(j, F, theta, offset);
    for (const { row, column, source } of this.loadings) {
      values[column] += theta[offset + row] * values[source];
      for (let i = 0; i < n; i++)
        jacobian[column * n + i] += theta[offset + row] * jacobian[source * n + i];
      jacobian[column * n + row] += values[source];
    }
  }
}
