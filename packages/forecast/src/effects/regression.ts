import type { Random } from '@undula/linalg-core';
import { allocate, range } from '@undula/linalg-core/internal/arrays';
import { drawGamma } from '@undula/linalg-core/internal/random';
import { Covariance } from '../filter/covariance.js';
import type { EffectPrior } from '../filter/layout.js';
import type { System } from '../filter/system.js';
import type { Column } from './control-columns.js';

/** A series that fits exactly is given this much noise, relative to its size. */
const LEAST_VARIANCE = 1e-18;

/** A dynamic regression of transformed values, whose noise has an unknown variance V with the prior 1 / V. */
export class Regression {
  private readonly m: Float64Array;
  private readonly covariance: Covariance;
  private time = 0;
  /** The first value only places the level, and is not among these. */
  private count = -1;
  private squares = 0;
  private logVariances = 0;

  /** `z` begins with a value. `rows` is the design. Its last columns are the `controls`, which begin `offset` times before it. */
  constructor(
    private readonly system: System,
    priors: readonly EffectPrior[],
    private readonly rows: Float64Array,
    private readonly z: Float64Array,
    private readonly controls: readonly Column[],
    private readonly offset: number,
  ) {
    this.m = system.start(0, priors);
    this.m[0] = z[0] - system.predictor(this.m, rows, 0);
    this.covariance = new Covariance(system);
  }

  private get variance(): number {
    return Math.max(this.squares / this.count, LEAST_VARIANCE);
  }

  /** Filters the values before a time, and gives their log likelihood, up to a constant. */
  filterUntil(end: number): number {
    const { system, covariance, rows, m, z } = this;
    const { gain } = covariance;
    for (; this.time < end; this.time++) {
      const t = this.time;
      if (!Number.isNaN(z[t])) {
        const Q = covariance.project(rows, t) + 1;
        const error = z[t] - system.predictor(m, rows, t);
        for (let i = 0; i < m.length; i++) m[i] += (gain[i] * error) / Q;
        covariance.absorb(1 / Q);
        if (++this.count > 0) {
          this.squares += (error * error) / Q;
          this.logVariances += Math.log(Q);
        }
      }
      system.advance(m);
      covariance.advance();
    }
    return -(this.logVariances + this.count * Math.log(this.variance)) / 2;
  }

  /** Gives a function that draws the next values. Each step is drawn given those before it, as the filter would see them. */
  makeSampler(steps: number): (random: Random) => Float64Array {
    const { system, rows, time, count, variance, controls, offset } = this;
    const covariance = new Covariance(system, this.covariance.P);
    const innovations = range(steps, time).map((t) => {
      const Q = covariance.project(rows, t) + 1;
      const gain = covariance.gain.map((value) => value / Q);
      covariance.absorb(1 / Q);
      covariance.advance();
      return { sd: Math.sqrt(Q), gain };
    });
    const gaps = controls
      .map(({ errors }, j) => ({
        errors: errors.subarray(offset + time, offset + time + steps),
        coefficient: this.m[system.n - controls.length + j],
      }))
      .filter(({ errors }) => errors.some((error) => error > 0));
    const [m, path] = allocate(system.n, steps);
    return (random) => {
      const noise = Math.sqrt((variance * count) / 2 / drawGamma(random, count / 2));
      m.set(this.m);
      for (let step = 0; step < steps; step++) {
        const { sd, gain } = innovations[step];
        const error = noise * sd * random.normal();
        path[step] = system.predictor(m, rows, time + step) + error;
        for (let i = 0; i < m.length; i++) m[i] += gain[i] * error;
        system.advance(m);
      }
      // The guesses within one gap of a control err together.
      for (const { errors, coefficient } of gaps)
        for (let step = 0, miss = 0; step < steps; step++) {
          if (errors[step] > 0 && !(errors[step - 1] > 0)) miss = random.normal();
          path[step] += coefficient * errors[step] * miss;
        }
      return path;
    };
  }
}
