import { sum } from '@undula/linalg-core/internal/statistics';
import type { Estimate } from './estimate.js';

/** The angle at which each subject's cosine peaks. A subject with no amplitude at all has none. */
export type PeakTimes = ReadonlyMap<string, number>;

/** Fewer subjects than this give no interval. */
export const LEAST_SUBJECTS = 3;

/** The share of every group that must be in all of them, for peak times to be compared within subjects. */
const MOSTLY_PAIRED = 2 / 3;

/** A mean direction, and the p-value of "the angles favour no direction". */
export interface Direction {
  readonly angle: Estimate;
  readonly pValue: number;
}

/** Every subject counts alike, whatever its amplitude. The test is Rayleigh's, in Wilkie's approximation. */
export function averageAngles(angles: PeakTimes): Direction {
  const n = angles.size;
  const [cos, sin] = [Math.cos, Math.sin].map((f) => sum([...angles.values()].map(f)));
  const [length, centre] = [Math.hypot(cos, sin) || 1e-70, Math.atan2(sin, cos)];
  const scale = Math.sqrt(n / (n - 1)) / length;
  const deviations = new Map(
    Array.from(angles, ([subject, angle]) => [subject, [scale * Math.sin(angle - centre)]]),
  );
  // Rounding stands in for the spread of identical angles.
  const variance = sum([...deviations.values()].map(([gap]) => gap * gap)) + 1e-26;
  const pValue = Math.exp(Math.sqrt(1 + 4 * n + 4 * Math.max(0, n * n - length ** 2)) - 1 - 2 * n);
  return {
    angle: {
      values: [centre],
      covariance: [[variance]],
      degrees: n - 1,
      source: 'subjects',
      deviations,
    },
    pValue: Math.min(1, pValue),
  };
}

/**
 * How much later than in the first group the same subjects peak in each, which holds however much
 * they differ from each other. There is none unless most subjects are in every group.
 */
export function averageShifts(groups: readonly (PeakTimes | undefined)[]): Direction[] | undefined {
  const all = groups.filter((group) => group !== undefined);
  if (all.length < groups.length) return undefined;
  const shared = [...all[0]].filter(([subject]) => all.every((group) => group.has(subject)));
  const least = Math.max(LEAST_SUBJECTS, ...all.map(({ size }) => MOSTLY_PAIRED * size));
  if (shared.length < least) return undefined;
  return all.map((group) =>
    averageAngles(
      new Map(shared.map(([subject, first]) => [subject, (group.get(subject) ?? NaN) - first])),
    ),
  );
}
