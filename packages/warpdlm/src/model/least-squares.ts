import { dot, ldl, ldlSolve } from '@undula/linalg-core/internal/kernels';
import { range } from '@undula/linalg-core/internal/arrays';
import { buildRegressors } from './regressors.js';
import type { ModelSpec } from './spec.js';

/** Least squares on a constant and the model's regressors, over the times with a count. */
export class LeastSquares {
  readonly times: readonly number[];
  /** The constant, and then each regressor. */
  readonly columns: readonly Float64Array[];
  private readonly factor: Float64Array;

  constructor(spec: Parameters<typeof buildRegressors>[0] & Pick<ModelSpec, 'y'>) {
    const times = (this.times = range(spec.y.length).filter((t) => !Number.isNaN(spec.y[t])));
    const columns = (this.columns = [() => 1, ...buildRegressors(spec).map(({ at }) => at)].map(
      (at) => Float64Array.from(times, (t) => at(t)),
    ));
    this.factor = Float64Array.from(
      columns.flatMap((a) => columns.map((b) => dot(a, 0, b, 0, times.length))),
    );
    ldl(this.factor, columns.length, 1e-10);
  }

  fit(values: Float64Array): { coefficients: Float64Array; fitted: Float64Array } {
    const { columns } = this;
    const coefficients = Float64Array.from(columns, (column) =>
      dot(column, 0, values, 0, values.length),
    );
    ldlSolve(this.factor, columns.length, coefficients);
    const fitted = new Float64Array(values.length);
    for (const [j, column] of columns.entries())
      for (let i = 0; i < fitted.length; i++) fitted[i] += coefficients[j] * column[i];
    return { coefficients, fitted };
  }
}
