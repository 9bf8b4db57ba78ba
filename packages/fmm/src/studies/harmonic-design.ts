import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { checkInteger } from '@undula/linalg-core/internal/checks';
import { Regression } from '../model/least-squares.js';
import { addAdjustments, type Adjustment } from './adjustments.js';
import { type Leak, findLeaks } from './leakage.js';
import { checkCount } from './observations.js';

/**
 * How many harmonics to fit. `auto` takes as many as the number of distinct times allows, and does
 * not look at the values.
 */
export type Harmonics = number | 'auto';

/** How much further harmonics may swell the variances of the first two. */
const MOST_INFLATION = 10;

export function readHarmonics(given: Harmonics): Harmonics {
  return given === 'auto' ? given : checkInteger('harmonics', given, 1, 20);
}

/** A regression on 1, cos t, sin t, cos 2t, sin 2t… and then on anything else. */
export interface Design {
  readonly regression: Regression;
  /** How many of the first columns describe the rhythm: 3, or with a second harmonic 5. */
  readonly size: number;
  readonly leaks: readonly Leak[];
  /** The leaks that these times cannot resolve, and that bias the rhythm. */
  readonly aliases: readonly Leak[];
}

/** `spare` is the number of observations to leave over for the noise. */
export function harmonicDesign(
  owner: string,
  angles: Float64Array,
  harmonics: Harmonics,
  spare: number,
  adjustments: readonly Adjustment[] = [],
): Design {
  const { regression, size } = fitHarmonics(owner, angles, harmonics, spare + adjustments.length);
  const next = Math.floor((regression.rank + 1) / 2);
  addAdjustments(regression, adjustments);
  const leaks = harmonics === 'auto' && size === 5 ? findLeaks(regression, angles, next) : [];
  const aliases = leaks.filter(
    ({ resolvable, biases }) => !resolvable && biases.flat().some((bias) => Math.abs(bias) > 1e-9),
  );
  return { regression, size, leaks, aliases };
}

function fitHarmonics(owner: string, angles: Float64Array, harmonics: Harmonics, spare: number) {
  const n = angles.length;
  checkCount(owner, n, 1 + 2 * (harmonics === 'auto' ? 1 : harmonics) + spare);
  const regression = new Regression(n, [new Float64Array(n).fill(1)]);
  const addHarmonic = (k: number) =>
    [Math.cos, Math.sin].filter((f) => regression.add(angles.map((t) => f(k * t)))).length === 2;
  const required = harmonics === 'auto' ? 1 : harmonics;
  for (let k = 1; k <= required; k++) {
    if (addHarmonic(k)) continue;
    const remedy = k > 1 ? 'Ask for fewer harmonics.' : 'Check the period and the times.';
    throw new UndulaError(
      'INVALID_DATA',
      `${owner} is observed at fewer than ${2 * k + 1} distinct times of the cycle. ${remedy}`,
    );
  }
  if (harmonics !== 'auto') return { regression, size: Math.min(5, regression.rank) };

  // Harmonics past the second only keep a skewed wave's misfit out of the noise.
  const variances = range(3).map((j) => regression.covariance(j));
  for (let k = 2; k <= Math.max(4, Math.min(8, n / 8)); k++) {
    const { rank, degrees } = regression;
    if (degrees - 2 < Math.max(spare + Math.min(spare, 2), k > 2 ? 0.4 * n : 0)) break;
    const whole = addHarmonic(k);
    if (variances.some((first, j) => regression.covariance(j) > MOST_INFLATION * first)) {
      regression.truncate(rank);
      break;
    }
    if (!whole) break;
    if (k === 2) variances.push(regression.covariance(3), regression.covariance(4));
  }
  return { regression, size: variances.length };
}
