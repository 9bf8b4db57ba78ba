import { StudentT } from '@undula/linalg-core/internal/distributions';
import type { Interval } from '../inference/confidence-intervals.js';
import { TWO_PI, wrap } from '../model/angles.js';
import { fTail } from '../model/f-tail.js';
import { inner } from '../model/least-squares.js';
import { type Estimate, invert, multiply, type RhythmEstimate } from './estimate.js';
import { estimateAcrophase, estimateAmplitude, cosineOf, estimateMesor } from './features.js';
import type { Setting } from './observations.js';
import { averageAngles } from './peak-times.js';

/** A rhythm in the terms of a cosinor. */
export interface Rhythm {
  /** The mean over a whole cycle. */
  readonly mesor: Interval;
  /** Half the distance from the cosine's trough to its peak. */
  readonly amplitude: Interval;
  /** The time of the cosine's peak, in the unit of the times. Without a clear rhythm its interval is the whole cycle. */
  readonly acrophase: Interval;
  /** The p-value of "the amplitude is 0". */
  readonly pValue: number;
  /**
   * For subjects, the p-value of "their peak times are scattered evenly over the cycle". It ignores
   * their amplitudes, so it finds a shared peak time however much those differ.
   */
  readonly phasePValue?: number;
  /**
   * Whether `pValue` is below 1 − `level`, or `phasePValue` below a fifth of that. If neither is,
   * the acrophase means nothing.
   */
  readonly rhythmic: boolean;
}

/** An estimate with its interval, and the p-value of "it is 0". */
export interface TestedInterval extends Interval {
  /** The two-sided p-value. */
  readonly pValue: number;
}

export function criticalT(degrees: number, level: number): number {
  return new StudentT(degrees).quantile((1 + level) / 2);
}

function around(estimate: number, variance: number, t: number): Interval {
  const standardError = Math.sqrt(variance);
  const margin = t * standardError;
  return { estimate, standardError, lower: estimate - margin, upper: estimate + margin };
}

export function testedInterval(
  estimate: number,
  variance: number,
  degrees: number,
  level: number,
): TestedInterval {
  const pValue = fTail(estimate ** 2 / variance, 1, degrees);
  return { ...around(estimate, variance, criticalT(degrees, level)), pValue };
}

/** The F test of a zero amplitude, which for subjects is Hotelling's. */
export function rhythmPValue(rhythm: Estimate): number {
  const { values, covariance, degrees, source } = cosineOf(rhythm);
  const wald = inner(values, multiply(invert(covariance), values));
  const lower = source === 'subjects' ? degrees - 1 : degrees;
  return fTail((wald * lower) / (2 * degrees), 2, lower);
}

/** The test of peak times alone is a second chance to find a rhythm, so it gets a fifth of the level. */
export const PHASE_PENALTY = 5;

export function toTime(angle: number, period: number): number {
  return wrap(angle * (period / TWO_PI), period);
}

export function describeRhythm(rhythm: RhythmEstimate, { period, level }: Setting): Rhythm {
  const t = criticalT(rhythm.degrees, level);
  const toInterval = ({ values, covariance }: Estimate) => around(values[0], covariance[0][0], t);
  const [mesor, amplitude] = [estimateMesor(rhythm), estimateAmplitude(rhythm)].map(toInterval);
  const pValue = rhythmPValue(rhythm);
  const hasAmplitude = pValue < 1 - level;
  const shared = rhythm.peaks && averageAngles(rhythm.peaks);
  // Amplitudes that differ widely blur the mean curve, but not the subjects' own peak times.
  const inPhase = !hasAmplitude && shared && PHASE_PENALTY * shared.pValue < 1 - level;
  const angle = toInterval(inPhase ? shared.angle : estimateAcrophase(rhythm));
  const half = inPhase ? Math.min(Math.PI, t * angle.standardError) : Math.PI;
  const [before, after] = hasAmplitude ? fiellerArc(rhythm, angle.estimate, t) : [-half, half];
  const [estimate, unit] = [toTime(angle.estimate, period), period / TWO_PI];
  const rhythmic = hasAmplitude || inPhase === true;
  return {
    mesor,
    amplitude: { ...amplitude, lower: hasAmplitude ? Math.max(0, amplitude.lower) : 0 },
    acrophase: {
      estimate,
      standardError: angle.standardError * unit,
      lower: estimate + before * unit,
      upper: estimate + after * unit,
    },
    pValue,
    ...(shared && { phasePValue: shared.pValue }),
    rhythmic,
  };
}

/** The turns δ from the estimate across which the cosine has no clear part: (A sin δ)² ≤ t² Var. */
function fiellerArc(rhythm: Estimate, angle: number, t: number): number[] {
  const { values, covariance } = cosineOf(rhythm);
  const along = [Math.cos(angle), Math.sin(angle)];
  const across = [-along[1], along[0]];
  const spread = (u: number[], v: number[]) => t * t * inner(u, multiply(covariance, v));
  // In x = cot δ the ends solve c x² − 2 b x − a = 0.
  const a = inner(values, values) - spread(along, along);
  const [b, c] = [spread(along, across), spread(across, across)];
  const root = Math.sqrt(b * b + a * c);
  return root > 0 ? [-Math.atan2(c, root - b), Math.atan2(c, root + b)] : [-Math.PI, Math.PI];
}
