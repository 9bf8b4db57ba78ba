import type { Random } from '@undula/linalg-core';
import { concatenate } from '@undula/linalg-core/internal/arrays';
import { dot } from '@undula/linalg-core/internal/kernels';
import type { Kernel } from '../kernels/kernel.js';
import { NoisePatterns } from '../kernels/noise-patterns.js';
import type { Chain, ChainSeries } from './chain.js';
import { Excursions } from './excursions.js';

/** What a sampler lends to its {@link ExcursionStep}. */
export interface Host extends Pick<Chain, 'variances' | 'belief'> {
  readonly series: readonly ChainSeries[];
  /** Each series' multiples of its variance. */
  readonly noises: readonly Float64Array[];
  /** Whatever stands for the variances, besides themselves. */
  readonly coordinates: readonly Float64Array[];
  /** What its kernels take for a missing latent value. */
  readonly absent: number;
  makeKernel(counts: readonly Float64Array[]): Kernel;
  /** Metropolis on the variances. `reverse` turns the order of its moves around. */
  stepOn(logLikelihood: () => number): {
    run(random: Random, tuning: boolean): void;
    reverse(): void;
  };
}

/** The model of the counts that are in no excursion. */
interface Blind {
  /** Each series' times that are left out. */
  readonly hidden: readonly (readonly number[])[];
  readonly kernel: Kernel;
  readonly patterns: NoisePatterns;
}

/** How far outside the range an excursion is, in standard deviations of the noise: at first, and at least. */
const DEPTH = { first: 2, least: 0.25 };

/**
 * Where a level runs far below 0 or above the bound, the counts say almost nothing, but the latent
 * values pin the level and the variances, and move by only √V an iteration. This step forgets those
 * values: it moves the variances as if their counts were missing, and then draws the values anew.
 * The proposal is reversible under the model without those counts, so it is accepted exactly when
 * the new values lie in their intervals.
 */
export class ExcursionStep {
  private readonly excursions: readonly Excursions[];
  private readonly step: ReturnType<Host['stepOn']>;
  private readonly parameters: readonly { now: Float64Array; before: Float64Array }[];
  /** The latent values less the effects, and the levels, of a proposal. */
  private readonly remainder: Float64Array;
  private readonly level: Float64Array;
  private readonly belief: Float64Array;
  private readonly noise: Float64Array;
  private blind: Blind | undefined;
  private depth = DEPTH.first;
  private window = { length: 10, done: 0, accepted: 0 };

  constructor(private readonly host: Host) {
    this.excursions = host.series.map((series) => new Excursions(series));
    this.parameters = [host.variances, ...host.coordinates].map((now) => ({
      now,
      before: now.slice(),
    }));
    this.remainder = concatenate(host.series.map(({ remainder }) => remainder));
    this.level = this.remainder.slice();
    this.belief = host.belief.slice();
    this.noise = new Float64Array(host.series.length);
    this.step = host.stepOn(
      () => this.blind?.kernel.logLikelihood(this.remainder, host.variances) ?? NaN,
    );
  }

  /** The levels are out of date afterwards. */
  run(random: Random, tuning: boolean): void {
    if (tuning) this.learn();
    if (this.blind && this.leap(this.blind, random, tuning)) this.window.accepted++;
  }

  /** In ever longer windows, finds the excursions. Where few leaps succeed, only deeper ones count. */
  private learn(): void {
    const { host, excursions, window } = this;
    for (const [j, each] of excursions.entries())
      each.watch(this.depth * Math.sqrt(host.variances[j * (excursions.length + 1)]));
    if (++window.done < window.length) return;
    const rate = window.accepted / window.done;
    if (this.blind && rate < 0.15) this.depth *= 1.5;
    else if (rate > 0.4) this.depth = Math.max(DEPTH.least, this.depth / 1.5);
    this.window = { length: 1.25 * window.length, done: 0, accepted: 0 };
    this.blind = blindTo(
      host,
      excursions.map((each) => each.collect()),
    );
  }

  private leap(blind: Blind, random: Random, tuning: boolean): boolean {
    const { host, remainder, step, parameters } = this;
    const n = remainder.length / host.series.length;
    for (const { now, before } of parameters) before.set(now);
    for (const [j, series] of host.series.entries()) {
      remainder.set(series.remainder, j * n);
      for (const t of blind.hidden[j]) remainder[j * n + t] = host.absent;
    }
    if (random.uniform() < 0.5) step.reverse();
    step.run(random, tuning);
    this.drawHidden(blind, random);

    const fits = host.series.every(({ z, remainder: old, lower, upper }, j) =>
      blind.hidden[j].every((t) => {
        const value = z[t] - old[t] + remainder[j * n + t];
        return lower[t] <= value && value < upper[t];
      }),
    );
    if (!fits) {
      for (const { now, before } of parameters) now.set(before);
      return false;
    }
    for (const [j, { z, remainder: old }] of host.series.entries()) {
      for (const t of blind.hidden[j]) {
        z[t] += remainder[j * n + t] - old[t];
        old[t] = remainder[j * n + t];
      }
    }
    return true;
  }

  /** Draws the levels, and then the noise of each series that is not seen, given that of the others. */
  private drawHidden({ kernel, patterns }: Blind, random: Random): void {
    const { remainder, level, noise } = this;
    const { variances, noises } = this.host;
    const [k, n] = [noise.length, patterns.indices.length];
    kernel.prepare(variances);
    kernel.draw(remainder, random, level, this.belief);
    patterns.refresh(variances);
    for (let t = 0; t < n; t++) {
      const { order, seen, rows, variances: parts } = patterns.all[patterns.indices[t]];
      if (seen === k) continue;
      noise.fill(0);
      for (let i = 0; i < k; i++) {
        const j = order[i];
        const [at, spread] = [j * n + t, Math.sqrt(noises[j][t])];
        if (i < seen) noise[j] = (remainder[at] - level[at]) / spread;
        else {
          noise[j] = Math.sqrt(parts[i]) * random.normal() - dot(rows, i * k, noise, 0, k);
          remainder[at] = level[at] + spread * noise[j];
        }
      }
    }
  }
}

function blindTo(host: Host, hidden: readonly (readonly number[])[]): Blind | undefined {
  if (hidden.every((times) => times.length === 0)) return undefined;
  const counts = host.series.map(({ spec }, j) => {
    const y = spec.y.slice();
    for (const t of hidden[j]) y[t] = NaN;
    return y;
  });
  return { hidden, kernel: host.makeKernel(counts), patterns: new NoisePatterns(counts) };
}
