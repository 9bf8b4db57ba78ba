import { Power } from '@undula/forecast-core/internal';
import { collect } from '@undula/linalg-core/internal/arrays';
import { sum } from '@undula/linalg-core/internal/statistics';
import { listPowers } from '../bank/amount-plan.js';
import type { Gains } from './gains.js';
import type { EffectPrior } from './layout.js';
import { type ScaledSeries, scaledSeries } from './scaled-series.js';
import { HEAD } from './system.js';
import { planTrials, type Trials } from './trials.js';

export interface ScoreSettings {
  readonly coarse: boolean;
  readonly periods: readonly number[];
  readonly geometric: boolean;
  readonly shift: number;
  readonly horizon: number;
}

/** A series under one power, with the mean of log dz/dy over the errors of one step, and over those of the trials. */
interface Lane extends ScaledSeries {
  readonly logSlope: number;
  readonly trialLogSlope: number;
}

/**
 * Scores normal structures on one series, under all three powers in one pass. A score mixes the log
 * likelihood of the one-step errors with that of the trials' errors, taken as Laplace, because a good
 * next step says little about a long horizon. The scale of each is at its best.
 */
export class AmountScores {
  private readonly lanes: Lane[];
  private readonly trials: Trials;
  /** How much each time counts: less and less the older it is. */
  private readonly emphasis: Float64Array;
  private readonly count: number;
  private readonly trialCount: number;
  private readonly trialShare: number;
  /** The states of the three lanes, interleaved. */
  private m = new Float64Array();
  /** Each lane's sum of the trials' absolute errors. */
  private readonly misses = new Float64Array(3);

  constructor(
    y: Float64Array,
    private readonly priors: readonly EffectPrior[],
    { coarse, geometric, periods, shift, horizon }: ScoreSettings,
  ) {
    const { length } = y;
    const { first, stride, spacing } = (this.trials = planTrials(horizon, length));
    const [emphasis, uses] = [new Float64Array(length), new Float64Array(length)];
    const fading = Math.exp(-1 / Math.max(10 * horizon, ...periods.map((period) => 2 * period)));
    for (let t = length - 1, weight = 1; t > 0; t--, weight *= fading)
      if (!Number.isNaN(y[t])) emphasis[t] = weight;
    for (let origin = first; origin < length; origin += stride)
      for (let t = origin; t < Math.min(origin + horizon, length); t += spacing)
        uses[t] += emphasis[t];
    [this.emphasis, this.count, this.trialCount] = [emphasis, sum(emphasis), sum(uses)];
    this.trialShare = this.trialCount === 0 ? 0 : coarse ? 0.15 : 0.5;
    let [logs, trialLogs] = [0, 0];
    for (let t = 1; t < length; t++) {
      const log = y[t] + shift > 0 ? Math.log(y[t] + shift) : 0;
      logs += (emphasis[t] * log) / this.count;
      trialLogs += (uses[t] * log) / (this.trialCount || 1);
    }
    // A spread would give each lane a new hidden class, at which V8 would leave the optimized loop.
    this.lanes = collect(listPowers(geometric), (power) => {
      const { z, possible, floor, slope } = scaledSeries(y, new Power(power, shift));
      const [logSlope, trialLogSlope] = [(power - 1) * logs, (power - 1) * trialLogs];
      return { z, possible, floor, slope, logSlope, trialLogSlope };
    });
  }

  of(gains: Gains): number[] {
    const { emphasis, misses } = this;
    const { system, rows, vectors, precisions, logVariances } = gains;
    const { n, damping, phi } = system;
    const [{ z: za }, { z: zb }, { z: zc }] = this.lanes;
    if (this.m.length < 3 * n) this.m = new Float64Array(3 * n);
    const m = this.m.fill(0);
    misses.fill(0);
    // The first level is such that the first value is predicted.
    let fa = (m[0] = za[0]);
    let fb = (m[1] = zb[0]);
    let fc = (m[2] = zc[0]);
    for (let j = 0, i = n - this.priors.length; i < n; i++, j++)
      for (let lane = 0; lane < 3; lane++) {
        m[3 * i + lane] = this.lanes[lane].slope * this.priors[j].mean;
        m[lane] -= m[3 * i + lane] * rows[i - HEAD];
      }
    let squaresA = 0;
    let squaresB = 0;
    let squaresC = 0;
    let logVariance = 0;
    for (let t = 0, origin = this.trials.first; t < za.length; t++) {
      if (t === origin) {
        this.tryAhead(gains, t);
        origin += this.trials.stride;
      }
      const a = (za[t] - fa) * precisions[t];
      const b = (zb[t] - fb) * precisions[t];
      const c = (zc[t] - fc) * precisions[t];
      const weight = emphasis[t];
      squaresA += weight * a * (za[t] - fa);
      squaresB += weight * b * (zb[t] - fb);
      squaresC += weight * c * (zc[t] - fc);
      logVariance += weight * logVariances[t];
      // Each state is updated, moved on a step, and added to the next prediction.
      const row = t * n;
      const toLevel = vectors[row];
      const toSlope = vectors[row + 1];
      const toMemory = vectors[row + 2];
      fa = m[0] += toLevel * a + (m[3] = damping * (m[3] + toSlope * a));
      fb = m[1] += toLevel * b + (m[4] = damping * (m[4] + toSlope * b));
      fc = m[2] += toLevel * c + (m[5] = damping * (m[5] + toSlope * c));
      fa += m[6] = phi * (m[6] + toMemory * a);
      fb += m[7] = phi * (m[7] + toMemory * b);
      fc += m[8] = phi * (m[8] + toMemory * c);
      for (let i = HEAD, cell = (t + 1) * (n - HEAD), j = 3 * HEAD; i < n; i++, j += 3) {
        const gain = vectors[row + i];
        const x = rows[cell++];
        fa += x * (m[j] += gain * a);
        fb += x * (m[j + 1] += gain * b);
        fc += x * (m[j + 2] += gain * c);
      }
    }
    return [
      this.scoreLane(0, squaresA, logVariance),
      this.scoreLane(1, squaresB, logVariance),
      this.scoreLane(2, squaresC, logVariance),
    ];
  }

  private scoreLane(lane: number, squares: number, logVariance: number): number {
    const { count, trialCount, trialShare } = this;
    const { possible, floor, logSlope, trialLogSlope } = this.lanes[lane];
    if (!possible) return -Infinity;
    const oneStep = logSlope - (logVariance / count + Math.log(squares / count + floor)) / 2;
    const ahead =
      trialLogSlope - Math.log(this.misses[lane] / (trialCount || 1) + Math.sqrt(floor));
    return count * ((1 - trialShare) * oneStep + trialShare * ahead);
  }

  /** Adds the absolute errors of a forecast from the present states. */
  private tryAhead({ system: { n, damping, phi }, rows }: Gains, origin: number): void {
    const { m, emphasis, misses, lanes } = this;
    const [za, zb, zc] = [lanes[0].z, lanes[1].z, lanes[2].z];
    const end = Math.min(origin + this.trials.horizon, za.length);
    const { spacing } = this.trials;
    for (let t = origin, slope = 0, memory = 1; t < end; t += spacing) {
      let fa = m[0] + slope * m[3] + memory * m[6];
      let fb = m[1] + slope * m[4] + memory * m[7];
      let fc = m[2] + slope * m[5] + memory * m[8];
      for (let j = 3 * HEAD, cell = t * (n - HEAD); j < 3 * n; j += 3) {
        const x = rows[cell++];
        fa += x * m[j];
        fb += x * m[j + 1];
        fc += x * m[j + 2];
      }
      misses[0] += emphasis[t] * Math.abs(za[t] - fa);
      misses[1] += emphasis[t] * Math.abs(zb[t] - fb);
      misses[2] += emphasis[t] * Math.abs(zc[t] - fc);
      for (let step = 0; step < spacing; step++) {
        slope = damping * (slope + 1);
        memory *= phi;
      }
    }
  }
}
