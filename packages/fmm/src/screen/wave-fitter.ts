import { mean, variance } from '@undula/linalg-core/internal/statistics';
import { toAngles } from '../inputs/clock.js';
import { TWO_PI } from '../model/angles.js';
import { Circle } from '../model/circle.js';
import { type Curve, curveValues } from '../model/curve.js';
import { addTo, inner, regress } from '../model/least-squares.js';
import { Signal } from '../model/signal.js';
import { unshared } from '../refine/layout.js';
import { Refiner } from '../refine/refiner.js';
import { Scanner } from '../scan/scanner.js';
import { Search } from '../search/search.js';
import { solve } from '../search/solve.js';
import { type CosineFit, cosineFitter, type Cosinor, toCosinor } from './cosinor.js';
import { type Design, whereObserved } from './design.js';
import { findOutlier } from './outliers.js';

export interface OneWave {
  readonly curve: Curve;
  readonly period: number;
  readonly R2: number;
  readonly cosinor: Cosinor;
  readonly outlier: number | undefined;
}

/** A series at the times that it has. */
interface Observations {
  readonly values: Float64Array;
  readonly times: Float64Array;
  readonly baseline: readonly Float64Array[];
}

/** A wave, fitted with the period and the baseline's coefficients held. */
interface Trial {
  readonly curve: Curve;
  readonly period: number;
  readonly slopes: readonly number[];
  readonly SSE: number;
}

const ONE_ROUND = { maxiter: 1, shouldStop: () => false, tick: () => undefined };
const MOST_STEPS = 8;
const STEP_LENGTHS = [1, 0.3];
/** A step that gains less than this share of the sum of squares is the last. */
const WORTHWHILE_GAIN = 1e-3;
const MOST_SCANNERS = 32;

/** Fits one wave to series after series on one design, with one grid a period for all of them. */
export class WaveFitter {
  private readonly scanners = new Map<number, Scanner>();
  /** For each period, the fitter of series without gaps. */
  private readonly cosines: ((values: Float64Array) => CosineFit)[] = [];

  constructor(private readonly design: Design) {}

  fit(series: Float64Array): OneWave {
    const { times, baseline, periods } = this.design;
    const data: Observations = {
      values: whereObserved(series, series),
      times: whereObserved(series, times),
      baseline: baseline.map((column) => whereObserved(series, column)),
    };
    const cosineAt = (period: number) =>
      cosineFitter(data.times, data.baseline, period)(data.values);
    const start = periods
      .map((period, k) =>
        data.values === series
          ? (this.cosines[k] ??= cosineFitter(times, baseline, period))(series)
          : cosineAt(period),
      )
      .reduce((best, fit) => (fit.SSE < best.SSE ? fit : best));
    let best = this.trial(series, start.period, start.coefficients);
    if (baseline.length > 1 || periods.length > 1) best = this.descend(series, data, best);
    const cosine = best.period === start.period ? start : cosineAt(best.period);
    const left = baseline.length > 1 ? regress(data.values, data.baseline).residuals : data.values;
    return {
      curve: best.curve,
      period: best.period,
      R2: Math.max(0, 1 - best.SSE / (variance(left) * (left.length - 1))),
      cosinor: toCosinor(cosine),
      outlier: findOutlier(series, cosine.residual),
    };
  }

  /** Moves the period and the baseline by Gauss-Newton steps, with the wave refitted after each. */
  private descend(series: Float64Array, data: Observations, start: Trial): Trial {
    const { periods } = this.design;
    const middle = mean(data.times);
    let best = start;
    for (let step = 0; step < MOST_STEPS; step++) {
      const from = best;
      const { slopes, frequency } = linearized(data, from, periods.length > 1);
      for (const length of STEP_LENGTHS) {
        const wanted = 1 / Math.max(0, 1 / from.period + length * frequency);
        const period = Math.min(periods[periods.length - 1], Math.max(periods[0], wanted));
        // The wave keeps its phase in the middle of the record.
        const turn = TWO_PI * ((middle % period) / period - (middle % from.period) / from.period);
        const trial = this.trial(
          series,
          period,
          slopes.map((slope, j) => from.slopes[j] + length * (slope - from.slopes[j])),
          { ...from.curve, waves: from.curve.waves.map((w) => ({ ...w, alpha: w.alpha + turn })) },
        );
        if (trial.SSE < best.SSE) best = trial;
        if (best !== from) break;
      }
      if (best.SSE >= (1 - WORTHWHILE_GAIN) * from.SSE) break;
    }
    return best;
  }

  /** The best wave near `start`, or without one, anywhere. */
  private trial(series: Float64Array, period: number, slopes: readonly number[], start?: Curve) {
    const { times, baseline } = this.design;
    const adjusted = series.slice();
    for (let j = 1; j < baseline.length; j++) addTo(adjusted, -slopes[j], baseline[j]);
    const angles = toAngles(times, period);
    const signal = new Signal(angles, [adjusted]);
    const curve = start ? this.refine(signal, start) : this.search(signal, period);
    addTo(adjusted, -1, curveValues(curve, Circle.of(angles)));
    const residual = whereObserved(series, adjusted);
    return { curve, period, slopes, SSE: inner(residual, residual) };
  }

  private search(signal: Signal, period: number): Curve {
    const { settings } = this.design;
    const scanner = this.scanners.get(period) ?? new Scanner(signal.times, settings);
    if (this.scanners.size < MOST_SCANNERS) this.scanners.set(period, scanner);
    return solve(new Search(signal, settings, scanner), unshared(1), ONE_ROUND).curves[0];
  }

  private refine(signal: Signal, start: Curve): Curve {
    const refiner = new Refiner(signal, unshared(1), this.design.settings);
    return signal.restore(refiner.finish([signal.reduce(start, 0)]).curves[0], 0);
  }
}

/**
 * The baseline's coefficients, and the change of frequency, in the model made linear about a
 * trial. Every small change of a wave is a sum of 1 and the first two harmonics of its phase.
 */
function linearized({ values, times, baseline }: Observations, trial: Trial, freePeriod: boolean) {
  const n = times.length;
  const [{ A, alpha, beta, omega }] = trial.curve.waves;
  const rows = new Float64Array(4 * n);
  Circle.of(toAngles(times, trial.period)).harmonics(alpha, omega, rows, 0);
  const harmonics = [0, 1, 2, 3].map((k) => rows.subarray(k * n, (k + 1) * n));
  const [cos, sin] = harmonics;
  const middle = mean(times);
  // ∂ cos(β + φ)/∂ frequency, over 2π × period, where dφ/dt = (ω(1 + cos φ) + (1 − cos φ)/ω)/2.
  const stretch = times.map((time, i) => {
    const speed = (omega * (1 + cos[i]) + (1 - cos[i]) / omega) / 2;
    const slope = -(Math.sin(beta) * cos[i] + Math.cos(beta) * sin[i]) * speed;
    return freePeriod ? (slope * (time - middle)) / trial.period : 0;
  });
  // A cosine has no shape to change: its α only repeats β, and ω is at its bound.
  const shape = omega > 0.999 ? [cos, sin] : harmonics;
  const { coefficients } = regress(values, [...baseline, ...shape, stretch]);
  return {
    slopes: coefficients.slice(0, baseline.length),
    frequency: coefficients[coefficients.length - 1] / (TWO_PI * A * trial.period) || 0,
  };
}
