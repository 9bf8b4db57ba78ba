import { StudentT } from '@undula/linalg-core/internal/distributions';
import type { Interval } from '../inference/confidence-intervals.js';
import { TWO_PI, wrap } from '../model/angles.js';
import { inner } from '../model/least-squares.js';
import { type Estimate, fTail, invert, multiply } from './estimate.js';
import { estimateAcrophase, estimateAmplitude, cosineOf, estimateMesor } from './features.js';
import type { Setting } from './observations.js';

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
  /** Whether that p-value is below 1 − `level`. If not, the acrophase means nothing. */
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

export function toTime(angle: number, period: number): number {
  return wrap(angle * (period / TWO_PI), period);
}

export function describeRhythm(rhythm: Estimate, { period, level }: Setting): Rhythm {
  const t = criticalT(rhythm.degrees, level);
  const [mesor, amplitude, angle] = [estimateMesor, estimateAmplitude, estimateAcrophase]
    .map((feature) => feature(rhythm))
    .map(({ values, covariance }) => around(values[0], covariance[0][0], t));
  const pValue = rhythmPValue(rhythm);
  const rhythmic = pValue < 1 - level;
  const [before, after] = rhythmic ? fiellerArc(rhythm, angle.estimate, t) : [-Math.PI, Math.PI];
  const [estimate, unit] = [toTime(angle.estimate, period), period / TWO_PI];
  return {
    mesor,
    amplitude: { ...amplitude, lower: rhythmic ? Math.max(0, amplitude.lower) : 0 },
    acrophase: {
      estimate,
      standardError: angle.standardError * unit,
      lower: estimate + before * unit,
      upper: estimate + after * unit,
    },
    pValue,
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
