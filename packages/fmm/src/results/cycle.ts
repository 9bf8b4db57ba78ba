import { range } from '@undula/linalg-core/internal/arrays';
import { extent, sum } from '@undula/linalg-core/internal/statistics';
import { TWO_PI, wrap } from '../model/angles.js';
import { Circle } from '../model/circle.js';
import { type Curve, curveValues, timeOfPhase } from '../model/curve.js';

/** The highest and the lowest point are sought among this many even times, and as many phases of each wave. */
const [TIMES, PHASES] = [1440, 64];

/** The whole curve over one cycle, without any trend or covariates. */
export interface Cycle {
  /** Its mean, the MESOR. That is `M` only for a cosine. */
  readonly mean: number;
  /** Half the distance from its lowest point to its highest. That is `A` only for a single wave. */
  readonly amplitude: number;
  /** The time of its highest point. */
  readonly peak: number;
  /** Its value there. */
  readonly highest: number;
  /** The time of its lowest point. */
  readonly trough: number;
  /** Its value there. */
  readonly lowest: number;
}

export function describeCycle(curve: Curve, period: number, origin: number): Cycle {
  const { M, waves } = curve;
  const angles = [
    ...range(TIMES).map((i) => (TWO_PI * i) / TIMES),
    ...waves.flatMap((wave) => range(PHASES).map((i) => timeOfPhase(wave, (TWO_PI * i) / PHASES))),
  ];
  const values = curveValues(curve, Circle.of(angles));
  const [lowest, highest] = extent(values);
  const [trough, peak] = [lowest, highest].map(
    (value) => origin + wrap(angles[values.indexOf(value)] * (period / TWO_PI), period),
  );
  // Over a cycle, cos φ has the mean (1 − ω)/(1 + ω), and sin φ the mean 0.
  const means = waves.map(({ A, beta, omega }) => (A * Math.cos(beta) * (1 - omega)) / (1 + omega));
  const amplitude = (highest - lowest) / 2;
  return Object.freeze({ mean: M + sum(means), amplitude, peak, highest, trough, lowest });
}
