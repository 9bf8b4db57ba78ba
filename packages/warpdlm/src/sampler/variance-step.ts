import type { Random } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import type { ModelSpec } from '../model/spec.js';
import { accepts, jump, tuned, tuningRate } from './metropolis.js';

const SWEEPS = 3;

/**
 * Random-walk Metropolis on each standard deviation, reflected at 0, with the states integrated
 * out. Drawing W given the states instead mixes slowly, because the states then pin it down.
 */
export class VarianceStep {
  private readonly steps: Float64Array;
  private readonly order: number[];
  private rounds = 0;

  constructor(
    private readonly variances: Float64Array,
    private readonly spec: ModelSpec,
    private readonly logLikelihood: () => number,
  ) {
    this.order = range(variances.length);
    this.steps = variances.map((variance) => Math.sqrt(variance) / 2);
  }

  reverse(): void {
    this.order.reverse();
  }

  run(random: Random, tuning: boolean): void {
    const { variances, steps } = this;
    const rate = tuning ? tuningRate(++this.rounds) : 0;
    let current = this.logLikelihood();
    for (let sweep = 0; sweep < SWEEPS; sweep++) {
      for (const i of this.order) {
        const old = variances[i];
        const sd = Math.abs(Math.sqrt(old) + steps[i] * jump(random));
        variances[i] = sd * sd;
        const priorRatio = this.logPriorRatio(i, old, sd);
        const proposed = priorRatio > -Infinity ? this.logLikelihood() : -Infinity;
        const accepted = accepts(proposed - current + priorRatio, random);
        if (accepted) current = proposed;
        else variances[i] = old;
        if (tuning) steps[i] = tuned(steps[i], accepted, rate);
      }
    }
  }

  /** Of the density of the new standard deviation to that of the old variance's. */
  private logPriorRatio(i: number, old: number, sd: number): number {
    const prior = this.spec.priors[i];
    if (!prior) return sd < this.spec.largestSd ? 0 : -Infinity;
    const { df, variance } = prior;
    return ((df + 1) * Math.log(old / (sd * sd)) + df * variance * (1 / old - 1 / (sd * sd))) / 2;
  }
}
