import type { Series } from '@undula/linalg-core';
import {
  checkName,
  checkOptions,
  drawGamma,
  drawPoisson,
  NegativeBinomial,
} from '@undula/linalg-core/internal';
import type { Scalar } from '../blocks/options.js';
import { checkScalar } from '../blocks/settings.js';
import type { Family } from './family.js';
import { makeOutcome, type Outcome } from './outcome.js';
import { COUNTS } from './poisson.js';
import { CountFamily, logLinkMoments } from './quadrature/count-family.js';
import type { CountLikelihood } from './quadrature/likelihood.js';
import { logisticLikelihood, logisticThreshold } from './quadrature/logistic.js';

/** The options of {@link negativeBinomial}. */
export interface NegativeBinomialOptions {
  /** The linear predictor that is the log of the mean. */
  readonly mu: string;
  /** R's `size`: the variance is μ + μ²/dispersion, so a large one is nearly Poisson. A label leaves it to a search. */
  readonly dispersion: Scalar;
  /** The counts. */
  readonly data: Series;
  /** An exposure that multiplies the mean. A time whose offset is 0 or missing is skipped. */
  readonly offset?: Series | number;
}

export const DISPERSIONS = { min: 0.001 };

/** Counts that vary more than a Poisson's. */
export function negativeBinomial(options: NegativeBinomialOptions): Outcome {
  checkOptions('negativeBinomial', options, ['mu', 'dispersion', 'data', 'offset']);
  const dispersion = checkScalar('dispersion', options.dispersion, DISPERSIONS);
  return makeOutcome(
    {
      family: { name: 'negativeBinomial', dispersion },
      predictors: [checkName('mu', options.mu)],
      rules: COUNTS,
    },
    1,
    options,
  );
}

export function negativeBinomialFamily(dispersion: number): Family {
  const centre = Math.log(dispersion);
  const given = (lambda: number) => new NegativeBinomial(dispersion, lambda - centre);
  const likelihood: CountLikelihood = {
    largest: Infinity,
    given,
    of: (y) => logisticLikelihood(y, dispersion, centre, (lambda) => given(lambda).logDensity(y)),
    threshold: (k) => logisticThreshold(k + 1, dispersion, centre),
    moments: (f, Q) => logLinkMoments(f, Q, dispersion),
    draw: (lambda, random) =>
      drawPoisson(random, Math.exp(lambda - centre) * drawGamma(random, dispersion)),
  };
  return new CountFamily(
    () => likelihood,
    ([lambda]) => ({ mu: Math.exp(lambda) }),
  );
}
