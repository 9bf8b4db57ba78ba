import type { Random, Series } from '@undula/linalg-core';
import { checkName, checkNumber, checkOptions } from '@undula/linalg-core/internal/checks';
import { BetaPrime, type Distribution } from '@undula/linalg-core/internal/distributions';
import { drawGamma } from '@undula/linalg-core/internal/random';
import { digamma, log1pExp, logGammaKernel, trigamma } from '@undula/linalg-core/internal/special';
import { mean } from '@undula/linalg-core/internal/statistics';
import { type FamilyDeclaration, OFFSET_OPTION, type Parameter } from './declaration.js';
import { type Family, matchedShape, type Observation, type Occasion } from './family.js';
import { makeOutcome, type Outcome } from './outcome.js';
import { LOG, meanReading } from './reading.js';

/** The options of {@link gamma}. */
export interface GammaOptions {
  /** The shape, which is ½ for the squares of normal values with mean 0. By default it is estimated. */
  readonly phi?: number;
  /** The linear predictor that is the log of the mean. */
  readonly mu: string;
  /** Positive values. */
  readonly data: Series;
  /** A factor that multiplies the mean. A time whose offset is 0 or missing is skipped. */
  readonly offset?: Series | number;
}

const SHAPE: Parameter = { allowed: { above: 0 }, search: [0.01, 1e9] };

/**
 * Makes an outcome of positive values that have a gamma distribution with a constant shape.
 *
 * @param options - The values, the shape, and the name of the linear predictor that is the log of
 * the mean.
 *
 * @example
 * ```ts
 * import { nile } from 'undula/datasets';
 * import { fitModel, gamma, polynomialBlock } from 'undula/kdglm';
 *
 * const flow = gamma({ mu: 'mean', data: nile.flow });
 * const fit = fitModel(polynomialBlock({ mean: 1 }, { D: 0.9, a1: 7 }), { flow });
 * console.table(fit.forecast(3).data);
 * ```
 */
export function gamma(options: GammaOptions): Outcome {
  checkOptions('gamma', options, ['phi', 'mu', 'data', 'offset']);
  const phi =
    options.phi == null ? null : checkNumber('phi, the known shape,', options.phi, SHAPE.allowed);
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

/** A log mean further than this from 0 is out of the default prior's reach. */
const FAR_LOG = 5;

export const GAMMA: FamilyDeclaration = {
  name: 'gamma',
  values: { above: 0 },
  options: {
    offset: OFFSET_OPTION,
    phi: { value: 'shape', help: "a gamma's shape (default: estimated)" },
  },
  parameters: { phi: SHAPE },
  fromFormulas: ({ names, columns, offset, options }) =>
    gamma({ mu: names[0], phi: options.phi as number | undefined, data: columns[0], offset }),
  create: ({ family }) => new GammaFamily(family.phi as number),
  scales(_, [first]) {
    const centre = Math.log(mean(first));
    return [Math.abs(centre) > FAR_LOG ? { centre, unit: 1, staticUnit: 1 } : undefined];
  },
  readings: (_, [name]) => [meanReading(name, LOG)],
  toWiden: {
    advice: 'The shape is too large, or the discounts are too near 1.',
    remedy: { option: 'phi', value: null, when: 'To have the shape estimated' },
  },
  toNarrow: {
    advice: 'The shape is too small.',
    remedy: { option: 'phi', value: null, when: 'To have it estimated' },
  },
};

/** The mean has an inverse-gamma(α, β) prior. */
function match(f: Float64Array, Q: Float64Array): { alpha: number; logBeta: number } {
  const alpha = matchedShape(Q[0]);
  return { alpha, logBeta: Math.log(alpha) + f[0] - Q[0] / 2 };
}

class GammaFamily implements Family {
  readonly firstMemory = null;
  constructor(private readonly phi: number) {}

  update(f: Float64Array, Q: Float64Array, observation: Observation): number {
    const logDensity = this.logDensity(f, Q, observation);
    const { alpha, logBeta } = match(f, Q);
    const logGain = Math.log(this.phi * observation.y[0]);
    f[0] = logGain + log1pExp(logBeta - logGain) - digamma(alpha + this.phi);
    Q[0] = trigamma(alpha + this.phi);
    return logDensity;
  }

  logDensity(f: Float64Array, Q: Float64Array, observation: Observation): number {
    return this.predict(f, Q)[0].logDensity(observation.y[0]);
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

  draw([lambda]: Float64Array, _: Occasion, random: Random): number[] {
    return [(Math.exp(lambda) * drawGamma(random, this.phi)) / this.phi];
  }
}
