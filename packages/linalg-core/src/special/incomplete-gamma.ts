// Written here because the @stdlib function has no log scale, and is off in the fourth digit at
// a shape of a million.
import { CONVERGED, MOST_TERMS, nonZero } from './continued-fraction.js';
import { LOG_TWO_PI, log1mExp } from './logarithms.js';
import { deviance, stirlingError } from './saddle-point.js';

/** log(xᵃ e⁻ˣ / Γ(a)): the log density of the logarithm of a Gamma(a, 1) variable. */
export function logGammaKernel(x: number, a: number): number {
  return (Math.log(a) - LOG_TWO_PI) / 2 - stirlingError(a) - deviance(a, x);
}

/** log P(X ≤ x) for X ~ Gamma(a, 1). */
export function logGammaCdf(x: number, a: number): number {
  return x < a + 1 ? lowerBySeries(x, a) : log1mExp(upperByFraction(x, a));
}

/** log P(X > x) for X ~ Gamma(a, 1). */
export function logGammaSurvival(x: number, a: number): number {
  return x < a + 1 ? log1mExp(lowerBySeries(x, a)) : upperByFraction(x, a);
}

function lowerBySeries(x: number, a: number): number {
  let term = 1;
  let sum = 1;
  for (let m = 1; m < 10 * MOST_TERMS && term > 1e-17 * sum; m++) {
    term *= x / (a + m);
    sum += term;
  }
  return logGammaKernel(x, a) + Math.log(sum / a);
}

function upperByFraction(x: number, a: number): number {
  if (x === Infinity) return -Infinity;
  let value = x - a + 1;
  let C = value;
  let D = 0;
  for (let m = 1; m < MOST_TERMS; m++) {
    const numerator = m * (a - m);
    const denominator = x - a + 2 * m + 1;
    D = 1 / nonZero(denominator + numerator * D);
    C = nonZero(denominator + numerator / C);
    value *= C * D;
    if (!(Math.abs(C * D - 1) > CONVERGED)) break;
  }
  return logGammaKernel(x, a) - Math.log(value);
}
