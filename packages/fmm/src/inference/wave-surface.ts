import { dot } from '@undula/linalg-core/internal/kernels';
import { anglesOnClock } from '../inputs/clock.js';
import { TWO_PI, wrap } from '../model/angles.js';
import { Circle } from '../model/circle.js';
import { waveValues } from '../model/curve.js';
import { orthonormal, project } from '../model/least-squares.js';
import type { FitRecord } from '../search/record.js';
import type { Covariance } from './covariance.js';
import { differentiate } from './derivatives.js';

/** Observations are pooled where they share one of so many parts of the cycle, and of the wave's own phase. */
const [CYCLE_PARTS, PHASE_PARTS] = [256, 64];

/** The normal equations of the coefficients of cos φ and sin φ, and the means of those two. */
export interface Plane {
  readonly cc: number;
  readonly cs: number;
  readonly ss: number;
  readonly cy: number;
  readonly sy: number;
  readonly meanCos: number;
  readonly meanSin: number;
}

/** How well any other wave would do in the place of one, while the rest of the model adapts to first order. */
export class WaveSurface {
  private readonly circle: Circle;
  private readonly counts: Float64Array;
  /** Each pool's sum of what is to be explained, and of each direction in which the rest can move. */
  private readonly target: Float64Array;
  private readonly others: Float64Array[];
  private readonly length: number;

  constructor(record: FitRecord, { observations, layout, fixed, pivot }: Covariance, j: number) {
    const { times, columns, residuals } = observations[0];
    const wave = record.solution.curves[0].waves[j];
    const angles = anglesOnClock(record.clock, times).map((angle) => wrap(angle));
    const own = [layout.A(0, j), layout.alpha(j), layout.beta(0, j), layout.logOmega(j)];
    const directions = orthonormal(
      [...differentiate(record, layout, 0, { times, columns, pivot })]
        .filter(([parameter]) => !own.includes(parameter) && !fixed.has(parameter))
        .map(([, row]) => {
          const size = Math.sqrt(dot(row, 0, row, 0, row.length) / row.length) || 1;
          return row.map((value) => value / size);
        }),
    );
    const partial = waveValues(wave, Circle.of(angles)).map((value, i) => value + residuals[i]);

    const places = new Map<number, number>();
    const pools = angles.map((angle) => {
      const phase = Math.atan(wave.omega * Math.tan((angle - wave.alpha) / 2)) / Math.PI + 0.5;
      const key =
        Math.floor((CYCLE_PARTS * angle) / TWO_PI) + CYCLE_PARTS * Math.floor(PHASE_PARTS * phase);
      if (!places.has(key)) places.set(key, places.size);
      return places.get(key) ?? 0;
    });
    const pool = (values: Float64Array) => {
      const sums = new Float64Array(places.size);
      for (let i = 0; i < values.length; i++) sums[pools[i]] += values[i];
      return sums;
    };
    this.length = times.length;
    this.counts = pool(angles.map(() => 1));
    this.circle = Circle.of(pool(angles).map((total, k) => total / this.counts[k]));
    this.target = pool(project(partial, directions).residuals);
    this.others = directions.map(pool);
  }

  at(alpha: number, omega: number): Plane {
    const { counts, target, length } = this;
    const n = counts.length;
    const phases = this.circle.phasesOf(alpha, omega);
    let [cc, cs, cy, sy, cos, sin] = [0, 0, 0, 0, 0, 0];
    for (let i = 0; i < n; i++) {
      const c = phases[i];
      const s = phases[n + i];
      cc += counts[i] * c * c;
      cs += counts[i] * c * s;
      cy += c * target[i];
      sy += s * target[i];
      cos += counts[i] * c;
      sin += counts[i] * s;
    }
    let ss = length - cc;
    for (const other of this.others) {
      const c = dot(phases, 0, other, 0, n);
      const s = dot(phases, n, other, 0, n);
      cc -= c * c;
      cs -= c * s;
      ss -= s * s;
    }
    return { cc, cs, ss, cy, sy, meanCos: cos / length, meanSin: sin / length };
  }
}
