import type { Series } from '@undula/linalg-core';
import { checkName, checkOptions } from '@undula/linalg-core/internal/checks';
import { Binomial } from '@undula/linalg-core/internal/distributions';
import { drawBinomial } from '@undula/linalg-core/internal/random';
import { logistic } from '@undula/linalg-core/internal/special';
import { type FamilyDeclaration, FEW_TRIALS, OFFSET_OPTION, SIZE_OPTION } from './declaration.js';
import type { UpdateRule } from './family.js';
import { COUNTS, makeOutcome, type Outcome } from './outcome.js';
import { LOG_ODDS } from './reading.js';
import { CountFamily } from './quadrature/count-family.js';
import type { CountLikelihood } from './quadrature/likelihood.js';
import { logisticLikelihood, logisticThreshold } from './quadrature/logistic.js';
import { posteriorOf } from './quadrature/posterior.js';

/** The options of {@link binomial}. */
export interface BinomialOptions {
  /** The linear predictor that is the log odds of a success. */
  readonly p: string;
  /** The successes, as counts or booleans. */
  readonly data: Series | ArrayLike<boolean | null>;
  /** The trials: one number, or one for each time. Default 1, which is the Bernoulli. */
  readonly N?: Series | number;
  /** A factor that multiplies the odds. */
  readonly offset?: Series | number;
}

/**
 * Makes an outcome of successes out of a known number of trials.
 *
 * @param options - The successes, the trials, and the name of the linear predictor that is the log
 * odds.
 *
 * @example
 * ```ts
 * import { binomial, fitModel, polynomialBlock } from 'undula/kdglm';
 *
 * const sales = binomial({ p: 'odds', data: [3, 5, 4, 9], N: [40, 52, 38, 61] });
 * const fit = fitModel(polynomialBlock({ odds: 1 }, { D: 0.9 }), { sales });
 * console.table(fit.forecast(1, { totals: { sales: 50 } }).data);
 * ```
 */
export function binomial(options: BinomialOptions): Outcome {
  checkOptions('binomial', options, ['p', 'data', 'N', 'offset']);
  const description = {
    family: { name: 'binomial' },
    predictors: [checkName('p', options.p)],
    rules: COUNTS,
    sizes: 'trials',
  } as const;
  return makeOutcome(description, 1, { ...options, size: options.N ?? 1 });
}

function likelihoodOf(trials: number): CountLikelihood {
  const given = (lambda: number) => new Binomial(trials, lambda);
  return {
    largest: trials,
    given,
    of: (y) => logisticLikelihood(y, trials - y, 0, (lambda) => given(lambda).logDensity(y)),
    threshold: (k) => logisticThreshold(k + 1, trials - k, 0),
    moments: (f, Q) => {
      // E p and E p² are the chances of one success in one trial, and of two in two. The rarer side keeps its digits.
      const [p, both] = [1, 2].map((n) =>
        Math.exp(posteriorOf(likelihoodOf(n).of(n), -Math.abs(f), Q).logMass),
      );
      return [
        trials * (f > 0 ? 1 - p : p),
        trials * (p - both) + trials * trials * Math.max(0, both - p * p),
      ];
    },
    draw: (lambda, random) => drawBinomial(random, trials, logistic(lambda)),
  };
}

export function binomialFamily(rule: UpdateRule): CountFamily {
  return new CountFamily(likelihoodOf, ([lambda]) => ({ p: logistic(lambda) }), rule);
}

export const BINOMIAL: FamilyDeclaration = {
  name: 'binomial',
  aliases: ['bernoulli'],
  values: COUNTS,
  options: { N: SIZE_OPTION, offset: OFFSET_OPTION },
  fromFormulas: ({ names, columns, N, offset }) =>
    binomial({ p: names[0], data: columns[0], N, offset }),
  create: (_, rule) => binomialFamily(rule),
  readings: (_, [name]) => [
    { name: `probability of ${name}`, link: LOG_ODDS, observed: ([y], size) => y / size },
  ],
  isCoarse: (_, size) => size < FEW_TRIALS,
  toWiden: { advice: 'The counts vary more than a binomial allows: add noise().' },
};
