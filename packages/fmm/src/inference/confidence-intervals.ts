import { deepFreeze } from '@undula/linalg-core/internal/results';
import { beside, type Limits, type Range } from '../refine/limits.js';
import type { ByParameter } from './standard-errors.js';

/**
 * An estimate with its confidence interval. The interval of an angle or a time is not wrapped, so
 * 23 to 25 hours passes through midnight.
 */
export interface Interval {
  /** The fitted value. */
  readonly estimate: number;
  /** Its standard error. */
  readonly standardError: number;
  /** The lower end. */
  readonly lower: number;
  /** The upper end. */
  readonly upper: number;
  /** Set where bounds fix the value. It then has no interval: both ends are the value itself. */
  readonly fixed?: true;
  /** Set where the wave is so weak beside the noise that the interval is from its profile likelihood, and may be far wider than the standard error suggests. */
  readonly weak?: true;
}

interface Setting {
  /** How far each interval reaches to each side, before it is cut. */
  readonly halves: ByParameter<number>;
  readonly period: number;
  readonly limits?: readonly Limits[];
}

type Ends = (estimate: number, half: number, j: number) => Range;

/** Student t intervals, kept to the values that each parameter can take. That of ω is made on its logarithm. */
export function confidenceIntervals(
  estimates: Required<ByParameter<number>>,
  errors: ByParameter<number>,
  { halves, period, limits }: Setting,
): ByParameter<Interval> {
  const interval = (
    estimate: number,
    standardError: number,
    half: number | undefined,
    ends: Ends,
    j = 0,
  ): Interval => {
    if (standardError === 0)
      return { estimate, standardError, lower: estimate, upper: estimate, fixed: true };
    const [lower, upper] = ends(estimate, half ?? Infinity, j);
    return { estimate, standardError, lower, upper };
  };
  const each = (name: 'A' | keyof Limits | 'tpeakU' | 'tpeakL', ends: Ends) =>
    estimates[name].map((estimate, j) =>
      interval(estimate, errors[name][j], halves[name][j], ends, j),
    );
  const atMost =
    (widest: number): Ends =>
    (x, half) => [x - Math.min(half, widest), x + Math.min(half, widest)];
  const positive: Ends = (x, half) => [Math.max(0, x - half), x + half];
  const onArc =
    (name: 'alpha' | 'beta'): Ends =>
    (x, half, j) => {
      const arc = limits?.[j][name];
      if (!arc) return atMost(Math.PI)(x, half, j);
      const [below, above] = [beside(x, arc) - arc[0], arc[1] - beside(x, arc)];
      return [x - Math.min(half, Math.max(0, below)), x + Math.min(half, Math.max(0, above))];
    };
  return deepFreeze({
    M: interval(estimates.M, errors.M, halves.M, atMost(Infinity)),
    A: each('A', positive),
    alpha: each('alpha', onArc('alpha')),
    beta: each('beta', onArc('beta')),
    omega: each('omega', (x, half, j) => {
      const [low, high] = limits?.[j].omega ?? [0, 1];
      return [Math.max(low, x * Math.exp(-half / x)), Math.min(high, x * Math.exp(half / x))];
    }),
    tpeakU: each('tpeakU', atMost(period / 2)),
    tpeakL: each('tpeakL', atMost(period / 2)),
    ...(errors.period !== undefined && {
      period: interval(period, errors.period, halves.period, positive),
    }),
    ...(errors.coefficients && {
      coefficients: Object.fromEntries(
        Object.entries(errors.coefficients).map(([name, error]) => [
          name,
          interval(
            estimates.coefficients[name],
            error,
            halves.coefficients?.[name],
            atMost(Infinity),
          ),
        ]),
      ),
    }),
  });
}
