import type { Random } from '@undula/linalg-core';
import type { Kernel } from '../kernels/kernel.js';

const SWEEPS = 3;
const TARGET_ACCEPTANCE = 0.38;

/**
 * Random-walk Metropolis on each standard deviation, reflected at 0, with the states integrated
 * out. Drawing W given the states instead mixes slowly, because the states then pin it down.
 */
export class VarianceStep {
  private readonly steps: Float64Array;
  private tuned = 0;

  constructor(
    private readonly kernel: Kernel,
    readonly variances: Float64Array,
    private readonly largestSd: number,
  ) {
    this.steps = variances.map((variance) => Math.sqrt(variance) / 2);
  }

  /** `tuning` adapts the steps, which is allowed during burn-in only. */
  run(z: Float64Array, random: Random, tuning: boolean): void {
    const { kernel, variances, steps } = this;
    const rate = tuning ? Math.min(0.5, 2 / (++this.tuned) ** 0.75) : 0;
    let current = kernel.logLikelihood(z, variances);
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (let i = 0; i < variances.length; i++) {
        const old = variances[i];
        const sd = Math.abs(Math.sqrt(old) + steps[i] * jump(random));
        variances[i] = sd * sd;
        const proposed = sd < this.largestSd ? kernel.logLikelihood(z, variances) : -Infinity;
        const accepted = proposed >= current || Math.log(random.uniform()) < proposed - current;
        if (accepted) current = proposed;
        else variances[i] = old;
        if (tuning) steps[i] *= 1 + rate * (Number(accepted) - TARGET_ACCEPTANCE);
      }
    }
  }
}

/** A symmetric step that is seldom short. A short one costs a whole likelihood and gains little. */
function jump(random: Random): number {
  const u = 2 * random.uniform() - 1;
  return Math.sign(u) * Math.sqrt(Math.abs(u));
}
