import { binomialFamily } from './binomial.js';
import type { Family } from './family.js';
import { GammaFamily } from './gamma.js';
import { MultinomialFamily } from './multinom.js';
import { negativeBinomialFamily } from './negative-binomial.js';
import { BivariateNormalFamily } from './normal/bivariate.js';
import { KnownNormalFamily } from './normal/known.js';
import { UnknownNormalFamily } from './normal/unknown.js';
import { PoissonFamily } from './poisson.js';

/** A family and its fixed parameters, as plain data. */
export type FamilySpec =
  | { readonly name: 'poisson' | 'binomial' }
  | { readonly name: 'negativeBinomial'; readonly dispersion: number | string }
  | { readonly name: 'gamma'; readonly phi: number }
  | { readonly name: 'multinom'; readonly classes: number; readonly base: number }
  | { readonly name: 'normal'; readonly V: readonly number[] }
  /** `toLogPrecision` times the second predictor is the log precision. */
  | { readonly name: 'normalUnknown' | 'normalBivariate'; readonly toLogPrecision: number };

export function createFamily(spec: FamilySpec): Family {
  switch (spec.name) {
    case 'poisson':
      return new PoissonFamily();
    case 'binomial':
      return binomialFamily();
    case 'negativeBinomial':
      return negativeBinomialFamily(Number(spec.dispersion));
    case 'gamma':
      return new GammaFamily(spec.phi);
    case 'multinom':
      return new MultinomialFamily(spec.classes, spec.base);
    case 'normal':
      return new KnownNormalFamily(spec.V);
    case 'normalUnknown':
      return new UnknownNormalFamily(spec.toLogPrecision);
    case 'normalBivariate':
      return new BivariateNormalFamily(spec.toLogPrecision);
  }
}
