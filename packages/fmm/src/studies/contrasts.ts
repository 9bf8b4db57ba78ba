import { TWO_PI } from '../model/angles.js';
import { withAliasBiases, withUnsharedBiases } from './aliasing.js';
import type { Estimate, RhythmEstimate } from './estimate.js';
import {
  estimateAcrophase,
  estimateAmplitude,
  cosineOf,
  estimateMesor,
  estimateShape,
  together,
} from './features.js';
import type { Setting } from './observations.js';
import { covary, pairedTest, ROUNDING, shareSubjects } from './paired-test.js';
import { averageAngles, averageShifts } from './peak-times.js';
import { PHASE_PENALTY, rhythmPValue, type TestedInterval, testedInterval } from './rhythm.js';
import { welchTest } from './welch-test.js';

/** One number for each way in which groups may differ. */
export interface GroupTests {
  /** For a difference in the mean over a cycle. */
  readonly mesor: number;
  /**
   * For a difference in either amplitude or peak time. This test holds even if no group has a
   * rhythm.
   */
  readonly rhythm: number;
  /** For a difference in amplitude. */
  readonly amplitude: number;
  /** For a difference in the time of the peak. With subjects it tests their own peak times, whatever their amplitudes. */
  readonly acrophase: number;
  /**
   * For a difference in sharpness or skew. It is null where the times are too few to show a shape.
   */
  readonly shape: number | null;
}

/**
 * How a group differs from the reference group. Each is the group's value minus the reference's.
 */
export interface Differences {
  /** The difference in the mean over a cycle. */
  readonly mesor: TestedInterval;
  /** The difference in amplitude. */
  readonly amplitude: TestedInterval;
  /** How much later the group peaks, within half a period. It is null unless both groups are rhythmic, or paired subjects shift alike. */
  readonly acrophase: TestedInterval | null;
  /**
   * The difference in sharpness. Above 0, the group's peak is narrower and its trough wider. It is
   * null unless both groups are rhythmic and the times can show a shape.
   */
  readonly sharpness: TestedInterval | null;
  /**
   * The difference in skew. Above 0, the group rises more slowly and falls faster. It is null where
   * `sharpness` is.
   */
  readonly skew: TestedInterval | null;
}

/** Each group's rhythm, in each of the terms that are compared. */
export function buildProfiles(rhythms: readonly RhythmEstimate[]) {
  const shifts = averageShifts(rhythms.map(({ peaks }) => peaks));
  return withAliasBiases(rhythms).map((rhythm, g) => {
    const pValue = rhythmPValue(rhythm);
    const { peaks } = rhythms[g];
    const curve = estimateAcrophase(rhythm);
    const own = peaks && averageAngles(peaks);
    const { angle } = shifts?.[g] ?? own ?? { angle: curve };
    return {
      pValue,
      /** The p-value of "there is no peak time to compare". */
      peakPValue: Math.min(
        pValue,
        PHASE_PENALTY * (own?.pValue ?? 1),
        // The reference has no shift of its own: those of the others speak for it.
        shifts ? (g === 0 ? 0 : shifts[g].pValue) : 1,
      ),
      mesor: estimateMesor(rhythm),
      cosine: cosineOf(rhythm),
      amplitude: estimateAmplitude(rhythm),
      acrophase: { ...angle, biases: curve.biases },
      shape: rhythm.values.length > 3 ? estimateShape(rhythm) : null,
    };
  });
}

export type Profile = ReturnType<typeof buildProfiles>[number];

/**
 * Amplitudes can differ only if some group has a rhythm, and peaks or shapes only if all have.
 * So the evidence for a difference is never stronger than the evidence for that.
 */
function floorsOf(groups: readonly Profile[]): { some: number; all: number; peak: number } {
  const pValues = groups.map(({ pValue }) => pValue);
  const some = -Math.expm1(groups.length * Math.log1p(-Math.min(...pValues)));
  const peak = Math.max(...groups.map(({ peakPValue }) => peakPValue));
  return { some, all: Math.max(...pValues), peak };
}

export function testGroups(groups: readonly Profile[]): GroupTests {
  const { some, all, peak } = floorsOf(groups);
  const peaks = together(groups.map(({ acrophase }) => acrophase));
  const shapes = groups.flatMap(({ shape }) => shape ?? []);
  const test = (estimates: readonly Estimate[]) =>
    (shareSubjects(estimates) ? pairedTest : welchTest)(withUnsharedBiases(estimates));
  return {
    mesor: test(groups.map(({ mesor }) => mesor)),
    rhythm: test(groups.map(({ cosine }) => cosine)),
    amplitude: Math.max(some, test(groups.map(({ amplitude }) => amplitude))),
    acrophase: Math.max(peak, test(peaks)),
    shape: shapes.length === groups.length ? Math.max(all, test(shapes)) : null,
  };
}

export function compareProfiles(
  group: Profile,
  reference: Profile,
  { period, level }: Setting,
): Differences {
  const { some, all, peak: timed } = floorsOf([group, reference]);
  const subtract = (first: Estimate, second: Estimate, floor: number, j = 0, unit = 1) => {
    const [a, b] = withUnsharedBiases([first, second]);
    const [u, v] = [a.covariance[j][j], b.covariance[j][j]];
    const degrees = shareSubjects([a, b])
      ? Math.min(a.degrees, b.degrees)
      : 1 / ((u / (u + v)) ** 2 / a.degrees + (v / (u + v)) ** 2 / b.degrees);
    const variance = Math.max(u + v - 2 * covary(a, j, b, j), ROUNDING * (u + v));
    const gap = (a.values[j] - b.values[j]) * unit;
    const interval = testedInterval(gap, variance * unit ** 2, degrees, level);
    return { ...interval, pValue: Math.max(floor, interval.pValue) };
  };
  const rhythmic = all < 1 - level;
  const [peak, referencePeak] = together([group.acrophase, reference.acrophase]);
  const [sharpness, skew] = [0, 1].map((j) =>
    rhythmic && group.shape && reference.shape
      ? subtract(group.shape, reference.shape, all, j)
      : null,
  );
  return {
    mesor: subtract(group.mesor, reference.mesor, 0),
    amplitude: subtract(group.amplitude, reference.amplitude, some),
    acrophase: timed < 1 - level ? subtract(peak, referencePeak, timed, 0, period / TWO_PI) : null,
    sharpness,
    skew,
  };
}
