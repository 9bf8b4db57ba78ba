import { anglesOnClock } from '../inputs/clock.js';
import { TWO_PI } from '../model/angles.js';
import { Circle } from '../model/circle.js';
import type { Layout } from '../refine/layout.js';
import type { FitRecord } from '../search/record.js';

/**
 * The derivatives of a channel's model at some times, by each parameter's place in the layout.
 *
 * An estimated period comes after the layout's parameters, as log P. It turns the waves about the
 * time `pivot`, and not about 0, so that it is not confounded with α however late the record begins.
 */
export function differentiate(
  { solution, clock, periodRange }: FitRecord,
  layout: Layout,
  channel: number,
  { times, columns, pivot }: { times: Float64Array; columns: Float64Array[]; pivot: number },
): Map<number, Float64Array> {
  const n = times.length;
  const rows = new Map<number, Float64Array>();
  const toRow = (parameter: number) => {
    const row = rows.get(parameter) ?? new Float64Array(n);
    rows.set(parameter, row);
    return row;
  };
  toRow(layout.M(channel)).fill(1);
  for (const [k, column] of columns.entries()) toRow(layout.coefficient(channel, k)).set(column);
  const circle = Circle.of(anglesOnClock(clock, times));
  const phases = new Float64Array(2 * n);
  const byPeriod = periodRange && toRow(layout.size);
  for (const [j, { A, alpha, beta, omega }] of solution.curves[channel].waves.entries()) {
    const [byA, byBeta] = [toRow(layout.A(channel, j)), toRow(layout.beta(channel, j))];
    const [byAlpha, byLogOmega] = [toRow(layout.alpha(j)), toRow(layout.logOmega(j))];
    const [cos, sin] = [Math.cos(beta), Math.sin(beta)];
    circle.phases(alpha, omega, phases, 0);
    for (let i = 0; i < n; i++) {
      const byPhase = -A * (sin * phases[i] + cos * phases[n + i]);
      const speed = (omega * (1 + phases[i]) + (1 - phases[i]) / omega) / 2; // ∂φ/∂t
      byA[i] = cos * phases[i] - sin * phases[n + i];
      byBeta[i] += byPhase;
      byLogOmega[i] += byPhase * phases[n + i];
      byAlpha[i] = -byPhase * speed;
      if (byPeriod) byPeriod[i] += (byAlpha[i] * TWO_PI * (times[i] - pivot)) / clock.period;
    }
  }
  return rows;
}
