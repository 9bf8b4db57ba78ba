import type { Random, Series } from '@undula/linalg-core';
import {
  BetaPrime,
  checkName,
  checkNumber,
  checkOptions,
  digamma,
  type Distribution,
  drawGamma,
  log1pExp,
  logGammaKernel,
  trigamma,
} from '@undula/linalg-core/internal';
import { type Family, matchedShape, type Observation } from './family.js';
import { makeOutcome, type Outcome } from './outcome.js';

/** The options of {@link gamma}. */
export interface GammaOptions {
  /** The known shape. It is ½ for the squares of normal values with mean 0. */
  readonly phi: number;
  /** The linear predictor that is the log of the mean. */
  readonly mu: string;
  /** Positive values. */
  readonly data: Series;
  /** A factor that multiplies the mean. A time whose offset is 0 or missing is skipped. */
  readonly offset?: Series | number;
}

/** Positive values with a gamma distribution of known shape. */
export function gamma(options: GammaOptions): Outcome {
  checkOptions('gamma', options, ['phi', 'mu', 'data', 'offset']);
  const phi = checkNumber('phi, the known shape,', options.phi, { above: 0 });
  return makeOutcome(
    {
      family: { name: 'gamma', phi },
      predictors: [checkName('mu', options.mu)],
      rules: { above: 0 },
    },
    1,
    options,
  );
}

/** The mean has an inverse-gamma(α, β) prior. */
function match(f: Float64Array, Q: Float64Array): { alpha: number; logBeta: number } {
  const alpha = matchedShape(Q[0]);
  return { alpha, logBeta: Math.log(alpha) + f[0] - Q[0] / 2 };
}

export class GammaFamily implements Family {
  constructor(private readonly phi: number) {}

  update(f: Float64Array, Q: Float64Array, at: Observation): void {
    const { alpha, logBeta } = match(f, Q);
    const logGain = Math.log(this.phi * at.y[0]);
    f[0] = logGain + log1pExp(logBeta - logGain) - digamma(alpha + this.phi);
    Q[0] = trigamma(alpha + this.phi);
  }

  logDensity(f: Float64Array, Q: Float64Array, at: Observation): number {
    return this.predict(f, Q)[0].logDensity(at.y[0]);
  }

  predict(f: Float64Array, Q: Float64Array): Distribution[] {
    const { alpha, logBeta } = match(f, Q);
    return [new BetaPrime(this.phi, alpha, logBeta - Math.log(this.phi))];
  }

  conjugate(f: Float64Array, Q: Float64Array): Record<string, number> {
    const { alpha, logBeta } = match(f, Q);
    return { alpha, beta: Math.exp(logBeta) };
  }

  logLikelihood([lambda]: Float64Array, { y: [y] }: Observation): number {
    return logGammaKernel(this.phi * y * Math.exp(-lambda), this.phi) - Math.log(y);
  }

  parameters([lambda]: Float64Array): Record<string, number> {
    return { mu: Math.exp(lambda) };
  }

  draw([lambda]: Float64Array, _: Observation, random: Random): number[] {
    return [(Math.exp(lambda) * drawGamma(random, this.phi)) / this.phi];
  }
}
