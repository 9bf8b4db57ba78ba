import { dot } from '@undula/linalg-core/internal/kernels';
import { extent, sum } from '@undula/linalg-core/internal/statistics';
import { anglesOnClock } from '../inputs/clock.js';
import { countPhases } from '../model/angles.js';
import { harmonicRegression } from '../model/harmonic-regression.js';
import { omegaRange } from '../refine/limits.js';
import type { FitRecord } from '../search/record.js';
import type { Covariance } from './covariance.js';
import { fTail } from '../model/f-tail.js';

/** The chances that noise alone would give such a fit. */
export interface Evidence {
  /** For any rhythm. */
  readonly rhythm: number;
  /** For each wave, beside the others. */
  readonly waves: readonly number[];
}

/**
 * Tests a channel's fit against noise. `R2` is what each wave adds.
 *
 * A wave is the best of many shapes, so its F test is multiplied by the expected number of local
 * maxima that so high a level has: N t, where e⁻ᵗ is the p-value of one shape. The shapes down to a
 * width ω fill a hyperbolic disc, for which N = (1 − ω)²/4ω, until the times resolve no more.
 * A broad rhythm is plainer to a cosine, so that is tested too, and the tests share the level.
 */
export function testRhythm(
  { solution, clock, terms, periodRange }: FitRecord,
  covariance: Covariance,
  channel: number,
  R2: readonly number[],
): Evidence {
  const { times, columns, residuals, values } = covariance.observations[channel];
  const angles = anglesOnClock(clock, times);
  const degrees = times.length - 1 - (terms?.each.length ?? 0);
  const [first, last] = extent(times);
  const frequencies = periodRange ? (last - first) * (1 / periodRange[0] - 1 / periodRange[1]) : 0;
  const phases = countPhases(angles);
  const shapes = R2.map((_, j) => {
    const [low, high] = omegaRange(solution, j);
    return low === 1 ? 0 : Math.min(phases / (low < high ? 2 : 4), (1 - low) ** 2 / (4 * low) + 1);
  });
  const inflation = covariance.inflation(channel);
  const chance = (gain: number, left: number, searched: readonly number[], others = 0) => {
    const [upper, lower] = [2 * searched.length, degrees - 2 * searched.length - 4 * others];
    if (lower < 1) return 1;
    const single = fTail((gain * lower) / (Math.max(left, 0) * upper * inflation), upper, lower);
    if (!(single > 0)) return 0;
    const t = Math.max(1, -Math.log(single) / searched.length);
    const periods = 1 + 2 * frequencies * Math.sqrt(t) * (1 + Math.sqrt(searched[0]) / 2);
    return Math.min(
      1,
      searched.reduce((p, count) => p * (1 + count * t), single * periods),
    );
  };

  const [some, none] = [1, 0].map((k) => harmonicRegression(values, angles, k, columns).squares);
  const left = dot(residuals, 0, residuals, 0, times.length) > 0 ? 1 - sum(R2) : 0;
  const tests = [
    chance(none - some, some, [0]),
    ...(shapes[0] > 0 ? [chance(R2[0], 1 - R2[0], shapes.slice(0, 1))] : []),
    ...(R2.length > 1 ? [chance(sum(R2), left, shapes)] : []),
  ];
  const rhythm = Math.min(1, tests.length * Math.min(...tests));
  return {
    rhythm,
    waves: R2.map((share, j) =>
      j === 0 ? rhythm : Math.max(rhythm, chance(share, left, [shapes[j]], R2.length - 1)),
    ),
  };
}
