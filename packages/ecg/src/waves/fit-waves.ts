import { Circle, type Curve, curveValues, type Limits, refineWithin } from '@undula/fmm/internal';
import { extent, meanObserved } from '@undula/linalg-core/internal/statistics';
import { median } from '../signal/quantile.js';
import { type Leads, RATE } from '../signal/rate.js';
import { type ByWave, mapWaves, type Mark, type Marks, buildWaves } from './marks.js';

/** One wave as one lead shows it. Its numbers are NaN where that lead has a gap. */
export interface LeadWave {
  /** The amplitude of the FMM wave, in the signal's unit. */
  readonly A: number;
  /** Its skew: π for an upright wave, and 0 for an inverted one. */
  readonly beta: number;
  /** The signal at the wave's peak, above the level just before the QRS complex. */
  readonly height: number;
}

/** A wave with its times in seconds. */
export interface FittedWave extends Mark {
  readonly alpha: number;
  readonly omega: number;
  readonly leads: readonly LeadWave[];
}

/** The FMM model of one beat, whose period runs from `start` to `end`, in seconds. */
export interface FittedBeat {
  readonly start: number;
  readonly end: number;
  readonly waves: ByWave<FittedWave>;
  readonly M: readonly number[];
  readonly R2: number;
}

const EFFORT = { steps: 20, tolerance: 2e-3 };
/** How far a lone lead's wave may lean from an even hill or valley, in radians. */
const LEAN = 1;
const ABSENT: LeadWave = { A: NaN, beta: NaN, height: NaN };

/**
 * Fits one FMM wave to each mark, on the samples from `from` up to `to`. Each is held to its mark's
 * place and width, so it keeps its name. Sample 0 is at `origin` seconds.
 */
export function fitWaves(
  beat: Leads,
  marks: Marks,
  [from, to]: readonly [number, number],
  origin: number,
): FittedBeat {
  const radians = (2 * Math.PI) / (to - from);
  const angles = new Float64Array(to - from).map((_, i) => i * radians);
  const found = buildWaves(marks).map(([, mark]) => mark);
  const measureHeights = (lead: Float64Array) => found.map(({ peak }) => lead[Math.round(peak)]);
  const varying = beat.filter((lead) => {
    const [low, high] = extent(lead.subarray(from, to));
    return high > low && !Number.isNaN(lead[Math.round(marks.R.peak)]);
  });
  // A lead that lacks a wave would be free to give it any size.
  const whole = varying.filter((lead) => !measureHeights(lead).some(Number.isNaN));
  const live = whole.length > 0 ? whole : varying;

  // A wave is steepest at α + π, and is 4ω wide at half its height.
  const places = found.map(({ onset, peak, offset }) => ({
    alpha: (peak - from) * radians + Math.PI,
    omega: Math.min(0.3, (Math.max(3, offset - onset) * radians) / 9),
  }));
  const starts = live.map((lead): Curve => {
    const waves = found.map(({ onset, peak, offset }, j) => {
      const [left, top, right] = [onset, peak, offset].map((i) => lead[Math.round(i)] || 0);
      const rise = top - (left + right) / 2;
      return { ...places[j], A: Math.abs(rise) / 2, beta: rise > 0 ? Math.PI : 0 };
    });
    return { M: waves.reduce((sum, { A, beta }) => sum - A * Math.cos(beta), 0), waves };
  });
  const limits = places.map(({ alpha, omega }, j): Limits => {
    const { beta } = starts[0].waves[j];
    return {
      alpha: [alpha - 2 * omega, alpha + 2 * omega],
      omega: [omega / 2, 2 * omega],
      beta: live.length === 1 ? [beta - LEAN, beta + LEAN] : undefined,
    };
  });
  const series = live.map((lead) => lead.subarray(from, to));
  const curves = refineWithin(angles, series, starts, limits, EFFORT);

  const circle = Circle.of(angles);
  const buildCurve = (lead: Float64Array): Curve | undefined => curves[live.indexOf(lead)];
  const time = (sample: number) => origin + sample / RATE;
  return {
    start: time(from),
    end: time(to),
    waves: mapWaves(marks, ({ onset, peak, offset }, j) => ({
      onset: time(onset),
      peak: time(peak),
      offset: time(offset),
      alpha: curves[0].waves[j].alpha,
      omega: curves[0].waves[j].omega,
      leads: beat.map((lead) => {
        const wave = buildCurve(lead)?.waves[j];
        return wave ? { A: wave.A, beta: wave.beta, height: heightAt(lead, peak) } : ABSENT;
      }),
    })),
    M: beat.map((lead) => buildCurve(lead)?.M ?? NaN),
    R2: median(series.map((values, c) => explained(values, curveValues(curves[c], circle)))),
  };
}

/** By the parabola through the three nearest samples, since a sharp peak falls between two. */
function heightAt(lead: Float64Array, at: number): number {
  const i = Math.round(at);
  const [left, middle, right, u] = [lead[i - 1], lead[i], lead[i + 1], at - i];
  return middle + ((u * (right - left + u * (left - 2 * middle + right))) / 2 || 0);
}

function explained(values: Float64Array, fitted: Float64Array): number {
  const centre = meanObserved(values);
  let [errors, total] = [0, 0];
  for (let i = 0; i < values.length; i++) {
    if (Number.isNaN(values[i])) continue;
    errors += (values[i] - fitted[i]) ** 2;
    total += (values[i] - centre) ** 2;
  }
  return 1 - errors / total;
}
