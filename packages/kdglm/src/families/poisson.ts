import type { Random, Series } from '@undula/linalg-core';
import { checkName, checkOptions } from '@undula/linalg-core/internal/checks';
import {
  type Distribution,
  NegativeBinomial,
  Poisson,
} from '@undula/linalg-core/internal/distributions';
import { drawPoisson } from '@undula/linalg-core/internal/random';
import { digamma, log1pExp, trigamma } from '@undula/linalg-core/internal/special';
import { type FamilyDeclaration, OFFSET_OPTION } from './declaration.js';
import {
  type Family,
  matchedShape,
  type Observation,
  type Occasion,
  type UpdateRule,
} from './family.js';
import { COUNTS, makeOutcome, type Outcome } from './outcome.js';
import { LOG, meanReading } from './reading.js';
import { CountFamily, type RunMemory } from './quadrature/count-family.js';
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

/**
 * Makes an outcome of counts that have a Poisson distribution.
 *
 * @param options - The counts, any exposure, and the name of the linear predictor that is the log
 * of the rate.
 *
 * @example
 * ```ts
 * import { fitModel, poisson, polynomialBlock } from 'undula/kdglm';
 *
 * const calls = poisson({ lambda: 'rate', data: [3, 5, null, 4, 7] });
 * console.table(fitModel(polynomialBlock({ rate: 1 }, { D: 0.9 }), { calls }).forecast(1).data);
 * ```
 */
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

export const POISSON: FamilyDeclaration = {
  name: 'poisson',
  values: COUNTS,
  options: { offset: OFFSET_OPTION },
  fromFormulas: ({ names, columns, offset }) =>
    poisson({ lambda: names[0], data: columns[0], offset }),
  create: (_, rule) => new PoissonFamily(rule),
  readings: (_, [name]) => [meanReading(name, LOG)],
  toWiden: {
    advice: 'The counts vary more than a Poisson allows: add noise(), or change the family.',
    remedy: { option: 'family', value: 'negativeBinomial', when: 'For counts that vary more' },
  },
};

/** The rate has a Gamma(α, β) prior. β underflows when Q is large, so its log is carried. */
function logRate(alpha: number, f: Float64Array, Q: Float64Array): number {
  return Math.log(alpha) - f[0] - Q[0] / 2;
}

/** Under the conjugate rule a zero count raises a variance above this, instead of lowering it. */
const BREAKDOWN = 4;

interface PoissonMemory extends RunMemory {
  readonly switchedAt: number | null;
}

class PoissonFamily implements Family<PoissonMemory> {
  readonly firstMemory = { run: 0, restraining: false, restrainedAt: null, switchedAt: null };
  private readonly exact: CountFamily;

  constructor(private readonly rule: UpdateRule) {
    this.exact = new CountFamily(
      () => POISSON_LIKELIHOOD,
      (lambda) => this.parameters(lambda),
      rule,
    );
  }

  update(f: Float64Array, Q: Float64Array, observation: Observation<PoissonMemory>): number {
    if (this.isExact(observation)) return this.exact.update(f, Q, observation);
    const y = observation.y[0];
    const alpha = matchedShape(Q[0]);
    const logBeta = logRate(alpha, f, Q);
    // A time that switches keeps its conjugate prediction, which must not depend on the count.
    const logDensity = new NegativeBinomial(alpha, -logBeta).logDensity(y);
    if (y === 0 && Q[0] > BREAKDOWN && this.rule === 'auto') {
      observation.memory = { ...observation.memory, switchedAt: observation.time };
      this.exact.update(f, Q, observation);
    } else {
      f[0] = digamma(alpha + y) - log1pExp(logBeta);
      Q[0] = trigamma(alpha + y);
    }
    return logDensity;
  }

  events(memory: PoissonMemory): PoissonMemory {
    return memory;
  }

  logDensity(f: Float64Array, Q: Float64Array, observation: Observation<PoissonMemory>): number {
    return this.predict(f, Q, observation)[0].logDensity(observation.y[0]);
  }

  predict(f: Float64Array, Q: Float64Array, occasion: Occasion<PoissonMemory>): Distribution[] {
    if (this.isExact(occasion)) return this.exact.predict(f, Q, occasion);
    const alpha = matchedShape(Q[0]);
    return [new NegativeBinomial(alpha, -logRate(alpha, f, Q))];
  }

  conjugate(f: Float64Array, Q: Float64Array): Record<string, number> {
    const alpha = matchedShape(Q[0]);
    return { alpha, beta: Math.exp(logRate(alpha, f, Q)) };
  }

  logLikelihood([lambda]: Float64Array, observation: Observation): number {
    return new Poisson(Math.exp(lambda)).logDensity(observation.y[0]);
  }

  parameters([lambda]: Float64Array): Record<string, number> {
    return { lambda: Math.exp(lambda) };
  }

  draw([lambda]: Float64Array, _: Occasion, random: Random): number[] {
    return [drawPoisson(random, Math.exp(lambda))];
  }

  private isExact({ memory }: Occasion<PoissonMemory>): boolean {
    return this.rule === 'quadrature' || memory.switchedAt !== null;
  }
}
