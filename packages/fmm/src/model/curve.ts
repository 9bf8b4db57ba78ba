import { collect } from '@undula/linalg-core/internal/arrays';
import { wrap } from './angles.js';
import type { Circle } from './circle.js';

/** One wave of one channel: A cos(β + φ(t)). */
export interface Wave {
  readonly A: number;
  readonly alpha: number;
  readonly beta: number;
  readonly omega: number;
}

/** One channel's model. The channels of a fit share each wave's α and ω. */
export interface Curve {
  readonly M: number;
  readonly waves: readonly Wave[];
  /** Those of the trend and the covariates, which `curveValues` leaves out. */
  readonly coefficients?: readonly number[];
}

export function waveValues(wave: Wave, circle: Circle): Float64Array {
  return curveValues({ M: 0, waves: [wave] }, circle);
}

export function curveValues(curve: Curve, circle: Circle): Float64Array {
  return channelValues([curve], circle)[0];
}

/** Each channel's curve. Their waves have the same α and ω, so a wave's phases are found once. */
export function channelValues(curves: readonly Curve[], circle: Circle): Float64Array[] {
  const totals = collect(curves, ({ M }) => new Float64Array(circle.length).fill(M));
  for (const [j, { alpha, omega }] of curves[0].waves.entries()) {
    const phases = circle.phasesOf(alpha, omega);
    for (const [c, total] of totals.entries()) addWave(total, curves[c].waves[j], phases);
  }
  return totals;
}

/** The mean of one wave in each channel. */
export function waveMeans(waves: readonly Wave[], circle: Circle): number[] {
  const n = circle.length;
  const phases = circle.phasesOf(waves[0].alpha, waves[0].omega);
  let cos = 0,
    sin = 0;
  for (let i = 0; i < n; i++) {
    cos += phases[i];
    sin += phases[n + i];
  }
  return collect(waves, ({ A, beta }) => (A * (cos * Math.cos(beta) - sin * Math.sin(beta))) / n);
}

function addWave(total: Float64Array, { A, beta }: Wave, phases: Float64Array): void {
  const n = total.length;
  const c = A * Math.cos(beta);
  const s = A * Math.sin(beta);
  for (let i = 0; i < n; i++) total[i] += c * phases[i] - s * phases[n + i];
}

/** The time at which β + φ equals `phase`: 0 at the wave's peak, and π at its trough. */
export function timeOfPhase({ alpha, beta, omega }: Wave, phase: number): number {
  const half = (phase - beta) / 2;
  return wrap(alpha + 2 * Math.atan2(Math.sin(half) / omega, Math.cos(half)));
}
