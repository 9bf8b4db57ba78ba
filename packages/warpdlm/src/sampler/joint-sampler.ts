import type { Random } from '@undula/linalg-core';
import { concatenate } from '@undula/linalg-core/internal/arrays';
import { JointKernel } from '../kernels/joint-kernel.js';
import { PairKernel } from '../kernels/pair-kernel.js';
import { Measurement } from '../model/measurement.js';
import type { ModelSpec } from '../model/spec.js';
import { type Chain, type ChainSeries, startingVariances } from './chain.js';
import { type Closure, findClosures, slide } from './closure-step.js';
import {
  coordinateMoves,
  exchangeMoves,
  fisherMoves,
  scaleMove,
  stretchMoves,
} from './covariance-moves.js';
import { CovarianceStep } from './covariance-step.js';
import { Covariance } from './covariance.js';
import { EffectStep } from './effect-step.js';
import { ExcursionStep } from './excursion-step.js';
import { NoiseStep } from './noise-step.js';

/** The chain of several series. */
export class JointSampler implements Chain {
  readonly variances: Float64Array;
  readonly effects: Float64Array;
  readonly shift: Float64Array;
  readonly level: Float64Array;
  readonly belief: Float64Array;
  private readonly z: Float64Array;
  private readonly remainder: Float64Array;
  private readonly series: readonly ChainSeries[];
  private readonly closures: readonly (readonly Closure[])[];
  private readonly kernel: JointKernel;
  private readonly noiseStep: NoiseStep;
  private readonly covarianceStep: CovarianceStep;
  private readonly effectStep: EffectStep;
  private readonly excursionStep: ExcursionStep;

  constructor(
    specs: readonly ModelSpec[],
    private readonly random: Random,
  ) {
    const k = specs.length;
    const size = specs[0].type === 'level' ? k : 2 * k;
    const measurements = specs.map((spec) => new Measurement(spec));
    const intervals = measurements.map((measurement) => measurement.intervals());
    const noises = measurements.map((measurement) => measurement.noises());
    const makeKernel = (counts: readonly Float64Array[]) =>
      new (k === 2 ? PairKernel : JointKernel)(counts, specs, noises, size);
    this.kernel = makeKernel(specs.map(({ y }) => y));
    this.effectStep = new EffectStep(this.kernel, specs);
    this.effects = this.effectStep.effects;
    this.shift = this.effectStep.shift;
    this.z = concatenate(intervals.map(({ middle }) => middle)).map((z) => z || 0);
    this.remainder = this.z.slice();
    this.level = this.z.slice();
    this.belief = new Float64Array(size * (size + 1));
    this.series = specs.map((spec, j) => {
      const [z, remainder, level, effects] = [this.z, this.remainder, this.level, this.effects].map(
        (all) => all.subarray((j * all.length) / k, ((j + 1) * all.length) / k),
      );
      const { lower, upper } = intervals[j];
      return { spec, z, remainder, lower, upper, level, effects };
    });
    this.closures = specs.map(findClosures);

    this.variances = new Float64Array(k * (k + size));
    const starts = specs.map((spec, j) => startingVariances(spec, intervals[j].middle, random));
    const covariances = specs[0].priors.map((_, i) => {
      const covariance = new Covariance(
        this.variances.subarray(i * k * k, (i + 1) * k * k),
        specs,
        i,
      );
      covariance.coordinates.set(starts.map((start) => Math.sqrt(start[i])));
      covariance.refresh();
      return covariance;
    });
    const [V, ...Ws] = covariances;
    const main = [
      ...Ws.flatMap((W) => coordinateMoves(W, k)),
      ...this.series.flatMap((series, j) => stretchMoves(series, j, covariances)),
    ];
    const further = [
      ...coordinateMoves(V, k),
      ...exchangeMoves(V, Ws[0], k),
      ...Ws.flatMap((W) => [scaleMove(W, k), ...fisherMoves(W, k)]),
    ];
    this.noiseStep = new NoiseStep(this.kernel, this.series, V);
    this.covarianceStep = new CovarianceStep(covariances, main, further, () =>
      this.kernel.logLikelihood(this.remainder, this.variances),
    );
    const simple = covariances.flatMap((covariance) => coordinateMoves(covariance, k));
    this.excursionStep = new ExcursionStep({
      series: this.series,
      noises,
      variances: this.variances,
      coordinates: covariances.map(({ coordinates }) => coordinates),
      belief: this.belief,
      absent: 0,
      makeKernel,
      stepOn: (logLikelihood) => new CovarianceStep(covariances, simple, [], logLikelihood),
    });
    // Levels that lay on the latent values would make the first V far too small.
    this.drawMeans();
  }

  iterate(tuning: boolean): void {
    const { random } = this;
    this.noiseStep.run(random);
    for (const [j, closures] of this.closures.entries())
      for (const closure of closures) slide(closure, this.series[j], random);
    this.excursionStep.run(random, tuning);
    this.covarianceStep.run(random, tuning);
    this.drawMeans();
  }

  private drawMeans(): void {
    const { kernel, random, z, remainder, shift } = this;
    kernel.prepare(this.variances);
    if (this.effects.length > 0) this.effectStep.run(z, random);
    for (let i = 0; i < z.length; i++) remainder[i] = z[i] - shift[i];
    kernel.draw(remainder, random, this.level, this.belief);
  }
}
