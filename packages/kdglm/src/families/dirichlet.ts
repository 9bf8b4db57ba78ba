import { allocate } from '@undula/linalg-core/internal/arrays';
import { digamma, trigamma } from '@undula/linalg-core/internal/special';
import { sum } from '@undula/linalg-core/internal/statistics';

const EULER = 0.5772156649015329;
/** A step in log S this small is taken along the tangent of each α, which errs by its square. */
const LAST_STEP = 1e-6;

/** ψ⁻¹(log u) − u, by its asymptotic series. */
function excessOver(u: number): number {
  if (!(u > 1)) return 0.5;
  const r = 1 / u;
  const s = r * r;
  return 0.5 - r * (1 / 24 - s * (3 / 640 - s * (1525 / 580608 - s * (615881 / 199065600))));
}

/** ψ⁻¹(y), by that series, or by Newton's method from it or from Minka's start. */
function inverseDigamma(y: number): number {
  const u = Math.exp(y);
  let x = y < -2.22 ? -1 / (y + EULER) : u + excessOver(u);
  // From here on the series is exact in floating point.
  if (u > 25) return x;
  for (let i = 0; i < 20; i++) {
    const step = (digamma(x) - y) / trigamma(x);
    x -= step;
    if (!(Math.abs(step) > 1e-8 * x)) break;
  }
  return x;
}

/** Writes the log of each class's probability, the base class last, from the log odds f. */
export function logProbabilities(f: Float64Array, out: Float64Array): Float64Array {
  let largest = 0;
  for (let i = 0; i < f.length; i++) largest = Math.max(largest, f[i]);
  let total = Math.exp(-largest);
  for (let i = 0; i < f.length; i++) total += Math.exp(f[i] - largest);
  const logTotal = largest + Math.log(total);
  for (let i = 0; i < out.length; i++) out[i] = (i < f.length ? f[i] : 0) - logTotal;
  return out;
}

/** ½ tr((diag p − ppᵀ) Q): how far the mean of each log probability lies below its value at f. */
function shortfall(p: Float64Array, Q: Float64Array): number {
  const k = p.length - 1;
  let total = 0;
  // As a sum over pairs of classes, which stays positive when one probability is near 1.
  for (let i = 0; i < k; i++) {
    total += p[i] * p[k] * Q[i * k + i];
    for (let j = 0; j < i; j++)
      total += p[i] * p[j] * (Q[i * k + i] + Q[j * k + j] - 2 * Q[i * k + j]);
  }
  return Math.max(total / 2, 1e-13);
}

/** A first S. Where every α is large, it solves Σα = S with their series, and leaves one step to take. */
function guessSum(p: Float64Array, gap: number): number {
  const rough = ((p.length - 1) / (2 * gap)) * (1 + gap / (1 + gap));
  const growth = Math.expm1(gap);
  // With U = exp(ψ(S) − gap), each α is p U and its excess, and S is U exp(gap) and its own.
  let U = (p.length - 1) / (2 * growth);
  for (let iteration = 0; iteration < 3; iteration++) {
    let excess = -excessOver(U + U * growth);
    for (let i = 0; i < p.length; i++) {
      if (!(p[i] * U > 1)) return rough;
      excess += excessOver(p[i] * U);
    }
    U = excess / growth;
  }
  return U + U * growth + excessOver(U + U * growth);
}

/** The Dirichlet distribution of some classes' probabilities, the base class last. */
export class Dirichlet {
  readonly alpha: Float64Array;
  private readonly logP: Float64Array;
  private readonly p: Float64Array;
  /** How fast each α grows with its ψ. */
  private readonly rates: Float64Array;

  constructor(classes: number) {
    [this.alpha, this.logP, this.p, this.rates] = allocate(classes, classes, classes, classes);
  }

  /**
   * Sets the α whose log probabilities have the means that f and Q imply. Given the sum S, each α_i
   * solves ψ(α_i) = ψ(S) + that mean, so Newton's method needs to move only log S.
   */
  match(f: Float64Array, Q: Float64Array): Float64Array {
    const { alpha, logP, p, rates } = this;
    logProbabilities(f, logP);
    for (let i = 0; i < p.length; i++) p[i] = Math.exp(logP[i]);
    const gap = shortfall(p, Q);
    let S = guessSum(p, gap);
    for (let iteration = 0; iteration < 100; iteration++) {
      const base = digamma(S) - gap;
      for (let i = 0; i < alpha.length; i++) {
        alpha[i] = inverseDigamma(base + logP[i]);
        rates[i] = 1 / trigamma(alpha[i]);
      }
      const total = sum(alpha);
      const rise = S * trigamma(S);
      const excess = Math.log(total / S);
      const slope = (rise * sum(rates)) / total - 1;
      const step = slope < 0 ? -excess / slope : Math.sign(excess);
      if (!(Math.abs(step) > 1e-11 && Math.abs(excess) > 1e-14)) break;
      if (slope < 0 && Math.abs(step) < LAST_STEP) {
        for (let i = 0; i < alpha.length; i++) alpha[i] += rise * step * rates[i];
        break;
      }
      S *= Math.exp(Math.max(-2, Math.min(2, step)));
    }
    return alpha;
  }
}
