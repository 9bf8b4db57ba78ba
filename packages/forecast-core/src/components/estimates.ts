import type { Band, Estimate } from '@undula/linalg-core';
import { StudentT } from '@undula/linalg-core/internal/distributions';
import { normalQuantile } from '@undula/linalg-core/internal/special';

/** How many standard errors an interval reaches to each side. */
export function criticalValue(predCred: number, degrees = Infinity): number {
  const p = (1 + predCred) / 2;
  return degrees === Infinity ? normalQuantile(p) : new StudentT(degrees).quantile(p);
}

/** Σ weights × states, for the states of the `t`th time. */
export function weightedSum(weights: Float64Array, states: Float64Array, t = 0): number {
  const n = weights.length;
  let sum = 0;
  for (let i = 0; i < n; i++) sum += weights[i] * states[t * n + i];
  return sum;
}

/** That sum's variance, from the lower triangle of the `t`th covariance matrix. */
export function weightedVariance(weights: Float64Array, cov: Float64Array, t = 0): number {
  const n = weights.length;
  const first = weights.findIndex((weight) => weight !== 0);
  let sum = 0;
  for (let i = 0; i < n; i++) {
    if (weights[i] === 0) continue;
    const row = (t * n + i) * n;
    let before = 0;
    for (let j = first; j < i; j++) before += weights[j] * cov[row + j];
    sum += weights[i] * (2 * before + weights[i] * cov[row + i]);
  }
  return sum;
}

/** The interval that reaches so many standard errors to each side. Rounding may leave a variance just below 0. */
export function around(estimate: number, variance: number, reach: number): Estimate {
  const half = reach * Math.sqrt(Math.max(0, variance));
  return { estimate, lower: estimate - half, upper: estimate + half };
}

/** An estimate through a function that only rises or only falls, which keeps the interval's probability. */
export function through({ estimate, lower, upper }: Estimate, f: (x: number) => number): Estimate {
  const [a, b] = [f(lower), f(upper)];
  return { estimate: f(estimate), lower: Math.min(a, b), upper: Math.max(a, b) };
}

export function toBand(estimates: readonly Estimate[]): Band {
  const column = (key: keyof Estimate) => Float64Array.from(estimates, (one) => one[key]);
  return { estimate: column('estimate'), lower: column('lower'), upper: column('upper') };
}
