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
import { rhythmPValue, type TestedInterval, testedInterval } from './rhythm.js';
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
  /** For a difference in the time of the peak. */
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
  /** How much later the group peaks, within half a period. It is null unless both groups are rhythmic. */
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
  return withAliasBiases(rhythms).map((rhythm) => ({
    pValue: rhythmPValue(rhythm),
    mesor: estimateMesor(rhythm),
    cosine: cosineOf(rhythm),
    amplitude: estimateAmplitude(rhythm),
    acrophase: estimateAcrophase(rhythm),
    shape: rhythm.values.length > 3 ? estimateShape(rhythm) : null,
  }));
}

export type Profile = ReturnType<typeof buildProfiles>[number];

/**
 * Amplitudes can differ only if some group has a rhythm, and peaks or shapes only if all have.
 * So the evidence for a difference is never stronger than the evidence for that.
 */
function floorsOf(groups: readonly Profile[]): { some: number; all: number } {
  const pValues = groups.map(({ pValue }) => pValue);
  const some = -Math.expm1(groups.length * Math.log1p(-Math.min(...pValues)));
  return { some, all: Math.max(...pValues) };
}

export function testGroups(groups: readonly Profile[]): GroupTests {
  const { some, all } = floorsOf(groups);
  const peaks = together(groups.map(({ acrophase }) => acrophase));
  const shapes = groups.flatMap(({ shape }) => shape ?? []);
  const test = (estimates: readonly Estimate[]) => welchTest(withUnsharedBiases(estimates));
  return {
    mesor: test(groups.map(({ mesor }) => mesor)),
    rhythm: test(groups.map(({ cosine }) => cosine)),
    amplitude: Math.max(some, test(groups.map(({ amplitude }) => amplitude))),
    acrophase: Math.max(all, test(peaks)),
    shape: shapes.length === groups.length ? Math.max(all, test(shapes)) : null,
  };
}

export function compareProfiles(
  group: Profile,
  reference: Profile,
  { period, level }: Setting,
): Differences {
  const { some, all } = floorsOf([group, reference]);
  const subtract = (first: Estimate, second: Estimate, floor: number, j = 0, unit = 1) => {
    const [a, b] = withUnsharedBiases([first, second]);
    const [u, v] = [a.covariance[j][j], b.covariance[j][j]];
    const degrees = 1 / ((u / (u + v)) ** 2 / a.degrees + (v / (u + v)) ** 2 / b.degrees);
    const gap = (a.values[j] - b.values[j]) * unit;
    const interval = testedInterval(gap, (u + v) * unit ** 2, degrees, level);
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
    acrophase: rhythmic ? subtract(peak, referencePeak, all, 0, period / TWO_PI) : null,
    sharpness,
    skew,
  };
}
