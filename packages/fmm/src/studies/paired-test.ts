import { dot, ldl, ldlSolve } from '@undula/linalg-core/internal/kernels';
import { fTail } from '../model/f-tail.js';
import type { Estimate } from './estimate.js';

/** Whether any subject is behind more than one of the estimates. */
export function shareSubjects(estimates: readonly Estimate[]): boolean {
  const subjects = estimates.flatMap(({ deviations }) => [...(deviations?.keys() ?? [])]);
  return new Set(subjects).size < subjects.length;
}

/** The covariance of one estimate's value i with another's value j, through the subjects that are in both. */
export function covary(a: Estimate, i: number, b: Estimate, j: number): number {
  if (a === b) return a.covariance[i][j];
  let total = 0;
  for (const [subject, own] of a.deviations ?? [])
    total += own[i] * (b.deviations?.get(subject)?.[j] ?? 0);
  return total;
}

/** What rounding leaves of a difference's variance, as a share of the variances of its two sides. */
export const ROUNDING = 1e-13;

/**
 * The p-value of "these estimates, which share subjects, have one true value". It is Hotelling's
 * test of their differences from the first, and so for one difference the paired t test. A subject
 * that some group lacks still counts in the others.
 */
export function pairedTest([first, ...others]: readonly Estimate[]): number {
  const degrees = Math.min(first.degrees, ...others.map((each) => each.degrees));
  const gaps = others.flatMap((estimate) => estimate.values.map((_, i) => ({ estimate, i })));
  const size = gaps.length;
  // Too few subjects for so many differences: Bonferroni's bound on each group against the first.
  if (size > degrees - 1 && others.length > 1)
    return Math.min(1, ...others.map((each) => others.length * pairedTest([first, each])));
  const covariance = Float64Array.from(
    gaps.flatMap(({ estimate: a, i }, row) =>
      gaps.map(({ estimate: b, i: j }, column) => {
        const own = covary(a, i, b, j) + covary(first, i, first, j);
        const shared = covary(a, i, first, j) + covary(first, i, b, j);
        return own - shared + (row === column ? ROUNDING * own : 0);
      }),
    ),
  );
  const values = Float64Array.from(gaps, ({ estimate, i }) => estimate.values[i] - first.values[i]);
  const solved = values.slice();
  ldl(covariance, size, 0);
  ldlSolve(covariance, size, solved);
  const lower = degrees - size + 1;
  return fTail((dot(values, 0, solved, 0, size) * lower) / (size * degrees), size, lower);
}
