import type { Random } from '@undula/linalg-core';
import {
  ldl,
  ldlCorrelate,
  ldlSolve,
  multiply,
  multiplySymmetric,
} from '@undula/linalg-core/internal/kernels';
import type { Kernel } from '../kernels/kernel.js';
import { buildRegressors } from '../model/regressors.js';
import type { ModelSpec } from '../model/spec.js';

/**
 * Draws the effects of the seasons and the covariates, with the levels integrated out. The filter is
 * linear, so running it on z and on each regressor leaves an ordinary Bayesian regression.
 */
export class EffectStep {
  readonly effects: Float64Array;
  /** The regressors' joint effect at each time. */
  readonly shift: Float64Array;
  private readonly design: Float64Array;
  private readonly rows: readonly Float64Array[];
  private readonly priorPrecisions: Float64Array;
  private readonly whitened: Float64Array;
  private readonly products: Float64Array;
  private readonly factor: Float64Array;

  constructor(
    private readonly kernel: Kernel,
    specs: readonly ModelSpec[],
  ) {
    const times = specs[0].y.length;
    // Each series has its own copy of a regressor, which is 0 for the others.
    const regressors = specs.flatMap((spec, series) =>
      buildRegressors(spec).map(({ at }) => ({ at, series })),
    );
    const [p, n] = [regressors.length, specs.length * times];
    this.effects = new Float64Array(p);
    this.shift = new Float64Array(n);
    this.design = new Float64Array(p * n);
    this.rows = regressors.map(({ at, series }, j) => {
      const row = this.design.subarray(j * n, (j + 1) * n);
      for (let t = 0; t < times; t++) row[series * times + t] = at(t);
      return row;
    });
    this.priorPrecisions = Float64Array.from(regressors, ({ series }) => 1 / specs[series].R0);
    this.whitened = new Float64Array(p > 0 ? (p + 1) * n : 0);
    this.products = new Float64Array((p + 1) ** 2);
    this.factor = new Float64Array(p * p);
  }

  run(z: Float64Array, random: Random): void {
    const { kernel, effects, whitened, products, factor } = this;
    const p = effects.length;
    const n = z.length;
    for (let j = 0; j < p; j++) kernel.whiten(this.rows[j], 'regressor', whitened, j * n);
    kernel.whiten(z, 'latent', whitened, p * n);
    multiplySymmetric(products, whitened, whitened, p + 1, n);
    for (let j = 0; j < p; j++) {
      for (let k = 0; k <= j; k++) factor[j * p + k] = products[j * (p + 1) + k];
      factor[j * p + j] += this.priorPrecisions[j];
      effects[j] = random.normal();
    }
    // With precision Λ, Λ⁻¹(Xᵀz + N(0, Λ)) has the posterior's mean and covariance.
    ldl(factor, p, 1e-14);
    ldlCorrelate(factor, p, effects);
    for (let j = 0; j < p; j++) effects[j] += products[p * (p + 1) + j];
    ldlSolve(factor, p, effects);
    multiply(this.shift, effects, this.design, 1, p, n);
  }
}
