import { deepFreeze } from '@undula/linalg-core/internal/results';
import { sum } from '@undula/linalg-core/internal/statistics';
import { TWO_PI } from '../model/angles.js';
import { beside, omegaRange, type Range } from '../refine/limits.js';
import type { FitRecord } from '../search/record.js';
import type { Interval } from './confidence-intervals.js';
import type { Covariance } from './covariance.js';
import { profileWave } from './profile-wave.js';
import type { Evidence } from './rhythm-test.js';
import type { ByParameter } from './standard-errors.js';

/** The interval, stretched to these distances from its estimate, but to no more than one turn. */
function stretch(interval: Interval, [below, above]: Range, turn = Infinity): Interval {
  const { estimate, fixed } = interval;
  if (fixed) return interval;
  const lower = Math.min(interval.lower, estimate + below);
  const upper = Math.max(interval.upper, estimate + above);
  return upper - lower < turn || turn === Infinity
    ? { ...interval, lower, upper }
    : { ...interval, lower: estimate - turn / 2, upper: estimate + turn / 2 };
}

/**
 * Widens the intervals of each weak wave to its profile likelihood. A wave that noise could have
 * made may be anywhere that its bounds allow.
 */
export function widenIntervals(
  intervals: ByParameter<Interval>,
  record: FitRecord,
  covariance: Covariance,
  { weak, evidence, level }: { weak: readonly boolean[]; evidence: Evidence; level: number },
): ByParameter<Interval> {
  const { clock, solution, periodRange } = record;
  const reaches = weak.map((isWeak, j) =>
    isWeak && covariance.degrees[0] > 0 ? profileWave(record, covariance, j, level) : undefined,
  );
  // The profile places a wave in the middle of the record. An estimated period blurs the way back to time 0.
  const blur = periodRange
    ? covariance.reach(
        0,
        level,
      )([[covariance.layout.size, (TWO_PI * covariance.pivot) / clock.period]])
    : 0;
  const each = (name: 'A' | 'omega' | 'alpha' | 'beta' | 'tpeakU' | 'tpeakL') =>
    intervals[name].map((interval, j): Interval => {
      const reach = reaches[j]?.[name];
      const { estimate } = interval;
      const isLost = evidence.waves[j] >= 1 - level;
      const limits = solution.limits?.[j];
      const widen = (): Interval => {
        if (!reach) return interval;
        if (name === 'A') return stretch(interval, [isLost ? -estimate : reach[0], reach[1]]);
        const isShared =
          (name === 'beta' || name === 'omega') &&
          solution.sharing[name].filter((label) => label === solution.sharing[name][j]).length > 1;
        if (isShared) return interval;
        if (name === 'omega') {
          const [low, high] = omegaRange(solution, j);
          return stretch(interval, isLost ? [low - estimate, high - estimate] : reach);
        }
        const arc = name === 'alpha' || name === 'beta' ? limits?.[name] : undefined;
        if (arc) {
          const [low, high] = arc.map((end) => end - beside(estimate, arc));
          const isInside = !isLost && reach[0] >= low - 1e-9 && reach[1] <= high + 1e-9;
          return stretch(interval, isInside ? reach : [low, high]);
        }
        const turn = name === 'alpha' || name === 'beta' ? TWO_PI : clock.period;
        const [below, above] = reach.map((end) =>
          isLost && !limits?.alpha
            ? turn
            : (Math.hypot(end, name === 'beta' ? 0 : blur) * turn) / TWO_PI,
        );
        return stretch(interval, [-below, above], turn);
      };
      return weak[j] && !interval.fixed ? { ...widen(), weak: true } : interval;
    });
  const [below, above] = [0, 1].map((end) =>
    Math.sqrt(sum(reaches.map((reach) => (reach?.M[end] ?? 0) ** 2))),
  );
  return deepFreeze({
    ...intervals,
    M: stretch(intervals.M, [-below, above]),
    A: each('A'),
    alpha: each('alpha'),
    beta: each('beta'),
    omega: each('omega'),
    tpeakU: each('tpeakU'),
    tpeakL: each('tpeakL'),
  });
}
