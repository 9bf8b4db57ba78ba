import type { Random } from '@undula/linalg-core';
import { drawTruncatedNormal } from '@undula/linalg-core/internal/random';
import { BELIEF, type Kernel } from '../kernels/kernel.js';
import { LevelKernel } from '../kernels/level-kernel.js';
import { TrendKernel } from '../kernels/trend-kernel.js';
import { Measurement } from '../model/measurement.js';
import type { ModelSpec } from '../model/spec.js';
import { type Chain, type ChainSeries, startingVariances } from './chain.js';
import { type Closure, findClosures, slide } from './closure-step.js';
import { EffectStep } from './effect-step.js';
import { ExcursionStep } from './excursion-step.js';
import { VarianceStep } from './variance-step.js';

/** The chain of one series, on the scalar kernels. Its latent values are NaN where a count is missing. */
export class Sampler implements Chain {
  readonly variances: Float64Array;
  readonly effects: Float64Array;
  readonly shift: Float64Array;
  readonly level: Float64Array;
  readonly belief = new Float64Array(BELIEF.SIZE);
  private readonly kernel: Kernel;
  private readonly varianceStep: VarianceStep;
  private readonly effectStep: EffectStep;
  private readonly excursionStep: ExcursionStep;
  private readonly closures: readonly Closure[];
  private readonly series: ChainSeries;
  /** The noise's standard deviation at each time, over √V; and 1 over that. */
  private readonly spreads: Float64Array;
  private readonly inverses: Float64Array;

  constructor(
    spec: ModelSpec,
    private readonly random: Random,
  ) {
    const measurement = new Measurement(spec);
    const { lower, middle: z, upper } = measurement.intervals();
    const noises = measurement.noises();
    this.spreads = noises.map(Math.sqrt);
    this.inverses = this.spreads.map((spread) => 1 / spread);
    const variances = (this.variances = startingVariances(spec, z, random));
    const remainder = z.slice();
    const makeKernel = ([y]: readonly Float64Array[]) =>
      new (spec.type === 'level' ? LevelKernel : TrendKernel)(y, spec, noises);
    const stepOn = (logLikelihood: () => number) =>
      new VarianceStep(variances, spec, logLikelihood);
    const kernel = (this.kernel = makeKernel([spec.y]));
    this.varianceStep = stepOn(() => kernel.logLikelihood(remainder, variances));
    this.effectStep = new EffectStep(this.kernel, [spec]);
    this.closures = findClosures(spec);
    const level = (this.level = z.slice());
    const effects = (this.effects = this.effectStep.effects);
    this.shift = this.effectStep.shift;
    this.series = { spec, z, remainder, lower, upper, level, effects };
    this.excursionStep = new ExcursionStep({
      series: [this.series],
      noises: [noises],
      variances,
      coordinates: [],
      belief: this.belief,
      absent: NaN,
      makeKernel,
      stepOn,
    });
  }

  iterate(tuning: boolean): void {
    const { kernel, random, shift } = this;
    const { z, remainder } = this.series;
    this.drawLatentValues();
    for (const closure of this.closures) slide(closure, this.series, random);
    this.excursionStep.run(random, tuning);
    this.varianceStep.run(random, tuning);
    kernel.prepare(this.variances);
    if (this.effects.length > 0) {
      this.effectStep.run(z, random);
      for (let t = 0; t < z.length; t++) remainder[t] = z[t] - shift[t];
    }
    kernel.draw(remainder, random, this.level, this.belief);
  }

  /** Each z from its normal, cut to its count's interval. */
  private drawLatentValues(): void {
    const { level, shift, spreads, inverses, random } = this;
    const { z, remainder, lower, upper } = this.series;
    const usual = Math.sqrt(this.variances[0]);
    const usualInverse = 1 / usual;
    for (let t = 0; t < z.length; t++) {
      if (Number.isNaN(lower[t])) continue;
      const mu = level[t] + shift[t];
      const sd = usual * spreads[t];
      const inverse = usualInverse * inverses[t];
      z[t] =
        mu + sd * drawTruncatedNormal(random, (lower[t] - mu) * inverse, (upper[t] - mu) * inverse);
      remainder[t] = z[t] - shift[t];
    }
  }
}
