import { sum } from '@undula/linalg-core/internal/statistics';
import { fTail } from '../model/f-tail.js';
import { inner } from '../model/least-squares.js';
import { type Estimate, invert, multiply } from './estimate.js';

/**
 * The p-value of "these independent estimates, of one or two numbers each, have one true value".
 * Each keeps its own variance. The weighted sum of squares is matched in two moments to a multiple
 * of F: that is Welch's test for one number, and Johansen's for samples of subjects.
 */
export function welchTest(estimates: readonly Estimate[]): number {
  const [first] = estimates;
  const weights = estimates.map(({ covariance }) => invert(covariance));
  const pooled = invert(
    weights[0].map((row, i) => row.map((_, j) => sum(weights.map((weight) => weight[i][j])))),
  );
  const offsets = estimates.map(({ values }) => values.map((value, i) => value - first.values[i]));
  const pulls = offsets.map((offset, g) => multiply(weights[g], offset));
  const centre = multiply(
    pooled,
    first.values.map((_, i) => sum(pulls.map((pull) => pull[i]))),
  );
  let [squares, a, b] = [0, 0, 0];
  for (const [g, { degrees }] of estimates.entries()) {
    const gap = offsets[g].map((value, i) => value - centre[i]);
    squares += inner(gap, multiply(weights[g], gap));
    // B = I − pooled × weight says how much the test rests on this group's variance.
    const B = pooled.map((row, i) => multiply(weights[g], row).map((x, j) => Number(i === j) - x));
    a += sum(B.map((row, i) => sum(row.map((x, j) => x * B[j][i])))) / degrees;
    b += sum(B.map((row, i) => row[i])) ** 2 / degrees;
  }
  if (first.source === 'subjects') a = b = (a + b) / 2;
  const upper = first.values.length * (estimates.length - 1);
  const scale = upper + 2 * a - (2 * (2 * a + b)) / (upper + 2);
  return fTail(squares / scale, upper, (upper * (upper + 2)) / (2 * a + b));
}
