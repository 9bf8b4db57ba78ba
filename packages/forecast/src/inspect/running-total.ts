import { mean, observed, variance } from '@undula/linalg-core/internal/statistics';
import { isFine } from '../inputs/calendar.js';
import type { Problem } from '../inputs/problem.js';
import type { Findings } from '../model/findings.js';

/** Fewer changes than this could all be rises by chance. */
const FEWEST_CHANGES = 20;

/** The problem of a running total's increments. Time 0 has none. */
export function toIncrements(problem: Problem): Problem {
  const { y, name } = problem;
  const increments = y.map((value, t) => Number((value - y[t - 1]).toPrecision(12)));
  return {
    ...problem,
    name: `the increase of ${name}`,
    y: increments,
    lower: 0,
    upper: Infinity,
    shared: null,
  };
}

/**
 * Whether a series never falls, and rises by amounts that vary freely. A steep trend with noise
 * never falls either, but there a large rise is followed by a small one.
 */
export function isRunningTotal(problem: Problem, { to, geometric }: Findings): boolean {
  const { y } = problem;
  if (to < y.length || y.some((value, t) => value < y[t - 1])) return false;
  const seen = observed(y);
  const rises = observed(toIncrements(problem).y);
  if (rises.length < FEWEST_CHANGES || seen.some((value, t) => value < seen[t - 1])) return false;
  if (
    rises.filter((rise) => rise > 0).length < FEWEST_CHANGES / 2 ||
    variance(rises) < 1e-4 * mean(rises) ** 2
  )
    return false;
  // The changes of independent rises correlate by −1/2, and those of a trend's noise by −2/3.
  const isNoisyTrend =
    variance(rises.subarray(1).map((rise, t) => rise - rises[t])) > 2.6 * variance(rises);
  const isNamed = /total|cum/i.test(problem.name);
  const isGrowth =
    geometric && mean(rises.subarray(-5)) > 3 * mean(rises.subarray(0, rises.length / 2));
  return (
    !isNoisyTrend && (isNamed || (!isGrowth && (isFine(problem.calendar) || rises.includes(0))))
  );
}
