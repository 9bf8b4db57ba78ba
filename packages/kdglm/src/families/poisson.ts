import type { Random, Series } from '@undula/linalg-core';
import {
  checkName,
  checkOptions,
  digamma,
  type Distribution,
  drawPoisson,
  log1pExp,
  NegativeBinomial,
  Poisson,
  trigamma,
} from '@undula/linalg-core/internal';
import { type Family, matchedShape, type Observation } from './family.js';
import { makeOutcome, type Outcome } from './outcome.js';
import { CountFamily } from './quadrature/count-family.js';
import { POISSON_LIKELIHOOD } from './quadrature/poisson-likelihood.js';

/** The options of {@link poisson}. */
export interface PoissonOptions {
  /** The linear predictor that is the log of the rate. */
  readonly lambda: string;
  /** The counts. */
  readonly data: Series;
  /** An exposure that multiplies the rate. A time whose offset is 0 or missing is skipped. */
  readonly offset?: Series | number;
}

export const COUNTS = { integer: true, min: 0, booleans: true };

/** Counts with a Poisson distribution. */
export function poisson(options: PoissonOptions): Outcome {
  checkOptions('poisson', options, ['lambda', 'data', 'offset']);
  return makeOutcome(
    {
      family: { name: 'poisson' },
      predictors: [checkName('lambda', options.lambda)],
      rules: COUNTS,
    },
    1,
    options,
  );
}

/** The rate has a Gamma(α, β) prior. β underflows when Q is large, so its log is carried. */
function logRate(alpha: number, f: Float64Array, Q: Float64Array): number {
  return Math.log(alpha) - f[0] - Q[0] / 2;
}

/** Under the conjugate rule a zero count raises a variance above this, instead of lowering it. */
const BREAKDOWN = 4;

export class PoissonFamily implements Family {
  private readonly exact = new CountFamily(
    () => POISSON_LIKELIHOOD,
    (lambda) => this.parameters(lambda),
  );

  update(f: Float64Array, Q: Float64Array, at: Observation): void {
    const { regime, time } = at;
    if (at.y[0] === 0 && Q[0] > BREAKDOWN && regime.rule === 'auto' && regime.switchedAt === null) {
      // This time keeps its conjugate prediction, which must not depend on the count.
      regime.switchedAt = time;
      regime.quadratureFrom = time + 1;
    }
    if (time + 1 >= regime.quadratureFrom) return this.exact.update(f, Q, at);
    const alpha = matchedShape(Q[0]);
    f[0] = digamma(alpha + at.y[0]) - log1pExp(logRate(alpha, f, Q));
    Q[0] = trigamma(alpha + at.y[0]);
  }

  logDensity(f: Float64Array, Q: Float64Array, at: Observation): number {
    return this.predict(f, Q, at)[0].logDensity(at.y[0]);
  }

  predict(f: Float64Array, Q: Float64Array, at: Observation): Distribution[] {
    if (at.time >= at.regime.quadratureFrom) return this.exact.predict(f, Q, at);
    const alpha = matchedShape(Q[0]);
    return [new NegativeBinomial(alpha, -logRate(alpha, f, Q))];
  }

  conjugate(f: Float64Array, Q: Float64Array): Record<string, number> {
    const alpha = matchedShape(Q[0]);
    return { alpha, beta: Math.exp(logRate(alpha, f, Q)) };
  }

  logLikelihood([lambda]: Float64Array, at: Observation): number {
    return new Poisson(Math.exp(lambda)).logDensity(at.y[0]);
  }

  parameters([lambda]: Float64Array): Record<string, number> {
    return { lambda: Math.exp(lambda) };
  }

  draw([lambda]: Float64Array, _: Observation, random: Random): number[] {
    return [drawPoisson(random, Math.exp(lambda))];
  }
}
