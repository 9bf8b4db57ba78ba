import { trapezoidMean } from '../integration/trapezoid-mean.js';
import { trigamma } from '../special/gamma.js';
import { logBetaCdf, logBetaKernel } from '../special/incomplete-beta.js';
import { Binomial } from './binomial.js';
import { countQuantile } from './count-quantile.js';
import type { Distribution } from './distribution.js';

/** Up to this many terms, adding up probabilities is quicker than integrating. */
const LONGEST_SUM = 4000;

/** A binomial whose probability is Beta(a, b). No method's cost grows with the trials. */
export class BetaBinomial implements Distribution {
  constructor(
    readonly trials: number,
    readonly a: number,
    readonly b: number,
  ) {}

  get mean(): number {
    return this.trials * (this.a / (this.a + this.b));
  }

  get variance(): number {
    const sum = this.a + this.b;
    return this.mean * (this.b / sum) * ((sum + this.trials) / (sum + 1));
  }

  logDensity(count: number): number {
    const { trials, a, b } = this;
    if (count > trials) return -Infinity;
    // Likelihood × prior / posterior, which holds at any probability; the mode cancels least.
    const failures = trials - count;
    const logit = Math.log((a + count) / (b + failures));
    const ratio = logBetaKernel(logit, a, b) - logBetaKernel(logit, a + count, b + failures);
    return new Binomial(trials, logit).logDensity(count) + ratio;
  }

  cdf(count: number): number {
    const { trials, a, b } = this;
    if (count < 0 || count >= trials) return count < 0 ? 0 : 1;
    // X ≤ count exactly when the probability is below the (count + 1)th of `trials` uniforms.
    const sum = count <= LONGEST_SUM ? this.sumUpTo(count) : NaN;
    return Math.min(1, Number.isNaN(sum) ? betaBelowBeta(a, b, count + 1, trials - count) : sum);
  }

  quantile(p: number): number {
    return countQuantile(this, p, 0, this.trials);
  }

  /** P(X ≤ count) by the ratio of neighbouring probabilities, or NaN where the first underflows. */
  private sumUpTo(count: number): number {
    const { trials, a, b } = this;
    let term = Math.exp(this.logDensity(count));
    if (term < 1e-280) return NaN;
    let sum = term;
    for (let k = count; k > 0; k--) {
      term *= (k * (b + trials - k)) / ((trials - k + 1) * (a + k - 1));
      sum += term;
    }
    return sum;
  }
}

/** P(X < Y) for X ~ Beta(a, b) and Y ~ Beta(c, d), by integrating over the logit of the narrower one. */
function betaBelowBeta(a: number, b: number, c: number, d: number): number {
  const variance = trigamma(c) + trigamma(d);
  if (trigamma(a) + trigamma(b) < variance) return Math.max(0, 1 - betaBelowBeta(c, d, a, b));
  const step = Math.min(0.3, 0.5 * Math.sqrt(variance));
  return trapezoidMean(
    (logit) => logBetaKernel(logit, c, d),
    Math.log(c / d),
    step,
    (logit) => Math.exp(logBetaCdf(logit, a, b)),
  );
}
