// Written here because the @stdlib function has no log scale, and fails at large shapes:
// it gives 0.74 for I(½; 3e9, 3e9). The argument is the logit of x, which keeps both tails.
import { CONVERGED, MOST_TERMS, nonZero } from './continued-fraction.js';
import { digamma, logGamma, trigamma } from './gamma.js';
import { LOG_TWO_PI, log1mExp, logistic } from './logarithms.js';
import { deviance, stirlingError } from './saddle-point.js';
import { normalQuantile } from './standard-normal.js';

/** Past this logit, the smaller of x and 1 − x is about to underflow. */
const FAR_LOGIT = 600;

/** log(xᵃ(1 − x)ᵇ / B(a, b)): the log density of the logit of a Beta(a, b) variable. */
export function logBetaKernel(logit: number, a: number, b: number): number {
  const n = a + b;
  if (Math.abs(logit) > FAR_LOGIT)
    return (logit < 0 ? a : -b) * logit - n * Math.exp(-Math.abs(logit)) - logBeta(a, b);
  const odds = Math.exp(logit);
  const y = 1 / (1 + odds);
  // An x that should round to 1 must do so, or a huge shape would turn its last digit into a deviance.
  const x = logit > 0 ? 1 - y : odds * y;
  const deviances = deviance(a, n * x) + deviance(b, n * y);
  const errors = stirlingError(n) - stirlingError(a) - stirlingError(b);
  return errors - deviances + (Math.log(a * (b / n)) - LOG_TWO_PI) / 2;
}

function logBeta(a: number, b: number): number {
  const [small, large] = a < b ? [a, b] : [b, a];
  const n = a + b;
  const logRatio = (large - 0.5) * Math.log1p(small / large) + small * (Math.log(n) - 1);
  return logGamma(small) - logRatio + stirlingError(large) - stirlingError(n);
}

/** log P(X ≤ x) for X ~ Beta(a, b), at the logit of x. */
export function logBetaCdf(logit: number, a: number, b: number): number {
  if (logit === -Infinity) return -Infinity;
  if (logit === Infinity) return 0;
  const x = logistic(logit);
  const y = logistic(-logit);
  const kernel = logBetaKernel(logit, a, b);
  if (x * (b + 1) <= y * (a + 1)) return Math.min(0, kernel - Math.log(fraction(x, y, a, b)));
  return log1mExp(kernel - Math.log(fraction(y, x, b, a)));
}

/** P(X ≤ x) for X ~ Beta(a, b), from the kernel at x, to about this `precision`. y is 1 − x. */
export function betaCdf(
  kernel: number,
  x: number,
  y: number,
  a: number,
  b: number,
  precision: number,
): number {
  return x * (b + 1) <= y * (a + 1)
    ? kernel / fraction(x, y, a, b, precision)
    : 1 - kernel / fraction(y, x, b, a, precision);
}

/** The kernel over the lower tail, as DiDonato and Morris's continued fraction. y is 1 − x. */
function fraction(x: number, y: number, a: number, b: number, precision = CONVERGED): number {
  const gap = a * y - b * x + 1;
  let value = nonZero((a / (a + 1)) * gap);
  let C = value;
  let D = 0;
  for (let m = 1; m < MOST_TERMS; m++) {
    const inverse = 1 / (a + 2 * m - 1);
    const shared = m * ((b - m) * x) * inverse;
    const numerator = (a + m - 1) * inverse * ((a + b + m - 1) * x) * shared;
    const denominator = m + shared + ((a + m) / (a + 2 * m + 1)) * (gap + m * (1 + y));
    D = 1 / nonZero(denominator + numerator * D);
    C = nonZero(denominator + numerator / C);
    value *= C * D;
    if (!(Math.abs(C * D - 1) > precision)) break;
  }
  return value;
}

/** The logit of the p-quantile of Beta(a, b). */
export function betaLogitQuantile(p: number, a: number, b: number): number {
  if (p > 0.5) return -betaLogitQuantile(1 - p, b, a);
  if (p === 0) return -Infinity;
  const sd = Math.sqrt(trigamma(a) + trigamma(b));
  let logit = digamma(a) - digamma(b) + sd * normalQuantile(p);
  // The log of this distribution function is concave, so Newton's method cannot cycle.
  for (let i = 0; i < 200; i++) {
    const logCdf = logBetaCdf(logit, a, b);
    const step = (Math.log(p) - logCdf) * Math.exp(logCdf - logBetaKernel(logit, a, b));
    logit += step;
    if (!(Math.abs(step) > 1e-10 * sd)) break;
  }
  return logit;
}
