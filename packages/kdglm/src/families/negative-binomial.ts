import type { Series } from '@undula/linalg-core';
import { checkName, checkOptions } from '@undula/linalg-core/internal/checks';
import { NegativeBinomial } from '@undula/linalg-core/internal/distributions';
import { HermitePosterior } from '@undula/linalg-core/internal/integration';
import { drawGamma, drawPoisson } from '@undula/linalg-core/internal/random';
import type { Scalar } from '../blocks/options.js';
import {
  type FamilyDeclaration,
  OFFSET_OPTION,
  type Parameter,
  readParameter,
} from './declaration.js';
import type { Family, UpdateRule } from './family.js';
import { COUNTS, makeOutcome, type Outcome } from './outcome.js';
import { LOG, meanReading } from './reading.js';
import { CountFamily, logLinkMoments } from './quadrature/count-family.js';
import type { CountLikelihood } from './quadrature/likelihood.js';
import { logisticLikelihood, logisticThreshold } from './quadrature/logistic.js';
import { NEGLIGIBLE_VARIANCE, type Posterior } from './quadrature/posterior.js';

/** The options of {@link negativeBinomial}. */
export interface NegativeBinomialOptions {
  /** The linear predictor that is the log of the mean. */
  readonly mu: string;
  /**
   * The dispersion, which R calls `size`. A count with mean μ has the variance μ + μ²/dispersion,
   * so a large dispersion is nearly Poisson. Give a label to search for it. By default it is
   * estimated.
   */
  readonly dispersion?: Scalar;
  /** The counts. */
  readonly data: Series;
  /** An exposure that multiplies the mean. A time whose offset is 0 or missing is skipped. */
  readonly offset?: Series | number;
}

const DISPERSION: Parameter = { allowed: { min: 0.001 }, search: [0.01, 1e9] };

/**
 * Makes an outcome of counts that vary more than Poisson counts do.
 *
 * @param options - The counts, the dispersion, and the name of the linear predictor that is the log
 * of the mean.
 *
 * @example
 * ```ts
 * import { discoveries } from 'undula/datasets';
 * import { fitModel, negativeBinomial, polynomialBlock } from 'undula/kdglm';
 *
 * const count = negativeBinomial({ mu: 'mean', dispersion: 8, data: discoveries.count });
 * console.table(fitModel(polynomialBlock({ mean: 1 }, { D: 0.95 }), { count }).forecast(3).data);
 * ```
 */
export function negativeBinomial(options: NegativeBinomialOptions): Outcome {
  checkOptions('negativeBinomial', options, ['mu', 'dispersion', 'data', 'offset']);
  const dispersion = readParameter('dispersion', options.dispersion, DISPERSION);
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

export const NEGATIVE_BINOMIAL: FamilyDeclaration = {
  name: 'negativeBinomial',
  aliases: ['negbin', 'negbinom', 'negbinomial'],
  values: COUNTS,
  options: {
    offset: OFFSET_OPTION,
    dispersion: {
      value: 'size',
      help: "a negative binomial's dispersion, or a label for it (default: estimated)",
    },
  },
  parameters: { dispersion: DISPERSION },
  fromFormulas: ({ names, columns, offset, options }) =>
    negativeBinomial({
      mu: names[0],
      dispersion: options.dispersion as Scalar | undefined,
      data: columns[0],
      offset,
    }),
  create: ({ family }, rule) => negativeBinomialFamily(family.dispersion as number, rule),
  takesHermite: true,
  readings: (_, [name]) => [meanReading(name, LOG)],
  toWiden: {
    advice: 'The dispersion is too large, or the discounts are too near 1.',
    remedy: { option: 'dispersion', value: null, when: 'To have the dispersion estimated' },
  },
};

function negativeBinomialFamily(dispersion: number, rule: UpdateRule): Family {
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
  return rule === 'hermite'
    ? new HermiteFamily(likelihood, dispersion)
    : new CountFamily(() => likelihood, parameters, rule);
}

const parameters = ([lambda]: Float64Array) => ({ mu: Math.exp(lambda) });

/** Updates and scores by seven Gauss-Hermite points. Its predictive distributions are still the exact ones. */
class HermiteFamily extends CountFamily {
  private readonly hermite = new HermitePosterior();

  constructor(
    likelihood: CountLikelihood,
    private readonly dispersion: number,
  ) {
    super(() => likelihood, parameters, 'hermite');
  }

  protected override posterior(
    likelihood: CountLikelihood,
    y: number,
    f: number,
    Q: number,
  ): Posterior {
    if (Q < NEGLIGIBLE_VARIANCE) return super.posterior(likelihood, y, f, Q);
    const { hermite, dispersion: r } = this;
    hermite.update(y, r, f, Q);
    // ln Γ(y + r) − ln Γ(r) − ln y! − y ln r, from the probability at λ = 0, which does not cancel for a large r.
    const constant = likelihood.given(0).logDensity(y) + (y + r) * Math.log1p(1 / r);
    return { logMass: hermite.logMass + constant, mean: hermite.mean, variance: hermite.variance };
  }
}
