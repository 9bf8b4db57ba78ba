import type { Random } from '@undula/linalg-core';
import type { Distribution } from '@undula/linalg-core/internal';
import type { Family, Observation } from '../family.js';
import { LONG_RUN, restraint } from '../restraint.js';
import type { CountLikelihood } from './likelihood.js';
import { MixedCount } from './mixed-count.js';
import { posteriorOf } from './posterior.js';

/** A long run of empty counts is restrained from the time when it leaves this much variance. */
const RUNAWAY_VARIANCE = 9;

/** A family of counts with one predictor, updated from the exact posterior of that predictor. */
export class CountFamily implements Family {
  constructor(
    private readonly likelihoodAt: (at: Observation) => CountLikelihood,
    readonly parameters: Family['parameters'],
  ) {}

  update(f: Float64Array, Q: Float64Array, at: Observation): void {
    const likelihood = this.likelihoodAt(at);
    const { regime, y } = at;
    const { mean, variance } = posteriorOf(likelihood.of(y[0]), f[0], Q[0]);
    regime.runs[0] = y[0] === 0 || y[0] === likelihood.largest ? (regime.runs.at(0) ?? 0) + 1 : 0;
    const long = regime.rule === 'auto' && regime.runs[0] >= LONG_RUN;
    regime.restraining = long && (regime.restraining || variance > RUNAWAY_VARIANCE);
    [f[0], Q[0]] = [mean, variance];
    if (!regime.restraining) return;
    regime.restrainedAt ??= at.time;
    const side = y[0] === 0 ? 1 : -1;
    const edge = likelihood.threshold(y[0] === 0 ? 0 : y[0] - 1).mode;
    const { lift, kept } = restraint(side * (mean - edge), variance);
    f[0] += side * lift;
    Q[0] *= kept;
  }

  logDensity(f: Float64Array, Q: Float64Array, at: Observation): number {
    return posteriorOf(this.likelihoodAt(at).of(at.y[0]), f[0], Q[0]).logMass;
  }

  predict(f: Float64Array, Q: Float64Array, at: Observation): Distribution[] {
    return [new MixedCount(this.likelihoodAt(at), f[0], Q[0])];
  }

  conjugate(f: Float64Array, Q: Float64Array): Record<string, number> {
    return { f: f[0], Q: Q[0] };
  }

  logLikelihood([lambda]: Float64Array, at: Observation): number {
    return this.likelihoodAt(at).of(at.y[0]).value(lambda);
  }

  draw([lambda]: Float64Array, at: Observation, random: Random): number[] {
    return [this.likelihoodAt(at).draw(lambda, random)];
  }
}

/** The mean and variance of a count with mean e^λ and variance e^λ + e^{2λ}/dispersion. */
export function logLinkMoments(f: number, Q: number, dispersion = Infinity): [number, number] {
  const mean = Math.exp(f + Q / 2);
  const excess = -Math.expm1(-Q) + 1 / dispersion;
  return [mean, mean + (excess > 0 ? Math.exp(2 * (f + Q)) * excess : 0)];
}
