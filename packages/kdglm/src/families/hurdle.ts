import type { Random, Series } from '@undula/linalg-core';
import { checkName, checkOptions } from '@undula/linalg-core/internal/checks';
import { type Distribution, Poisson } from '@undula/linalg-core/internal/distributions';
import { mirrorLower } from '@undula/linalg-core/internal/kernels';
import { drawPoisson } from '@undula/linalg-core/internal/random';
import { logistic } from '@undula/linalg-core/internal/special';
import { binomialFamily } from './binomial.js';
import { type FamilyDeclaration, OFFSET_OPTION } from './declaration.js';
import type { Family, Observation, Occasion, UpdateRule } from './family.js';
import { LinearUpdate } from './linear-update.js';
import { COUNTS, makeOutcome, type Outcome } from './outcome.js';
import { LOG_ODDS } from './reading.js';
import { CountFamily, type RunMemory } from './quadrature/count-family.js';
import { MixedCount } from './quadrature/mixed-count.js';
import { POISSON_LIKELIHOOD } from './quadrature/poisson-likelihood.js';

/** The options of {@link hurdle}. */
export interface HurdleOptions {
  /** The linear predictor that is the log odds of a count above 0. */
  readonly p: string;
  /** The linear predictor that is the log of the mean number beyond the first. */
  readonly lambda: string;
  /** The counts. */
  readonly data: Series;
  /** An exposure that multiplies the mean number beyond the first. */
  readonly offset?: Series | number;
}

/**
 * Makes an outcome of counts with any share of zeros. One predictor says whether the count is above 0.
 * If it is, the count is 1 plus a Poisson count, whose mean the other predictor gives.
 *
 * @param options - The counts, and the names of the two linear predictors.
 *
 * @example
 * ```ts
 * import { fitModel, hurdle, polynomialBlock } from 'undula/kdglm';
 *
 * const levels = [polynomialBlock({ any: 1 }, { D: 0.98 }), polynomialBlock({ more: 1 }, { D: 0.98 })];
 * const sold = hurdle({ p: 'any', lambda: 'more', data: [0, 7, 0, 0, 9, 0, 6] });
 * console.log(fitModel(levels, { sold }).forecast(1).distributions[0].cdf(0));
 * ```
 */
export function hurdle(options: HurdleOptions): Outcome {
  checkOptions('hurdle', options, ['p', 'lambda', 'data', 'offset']);
  const predictors = [checkName('lambda', options.lambda), checkName('p', options.p)];
  return makeOutcome({ family: { name: 'hurdle' }, predictors, rules: COUNTS }, 1, options);
}

export const HURDLE: FamilyDeclaration = {
  name: 'hurdle',
  values: COUNTS,
  options: {
    offset: OFFSET_OPTION,
    nonzero: {
      value: 'formula',
      help: "a hurdle's formula for the log odds of a count above 0 (default: the same terms)",
    },
  },
  secondFormula: ({ nonzero }, first) => ({ name: 'nonzero', text: (nonzero ?? first) as string }),
  fromFormulas: ({ names, columns, second = '', offset }) =>
    hurdle({ lambda: names[0], p: second, data: columns[0], offset }),
  create: (_, rule) => new HurdleFamily(rule),
  readings: (_, [name]) => [
    {
      name: `${name} when above 0`,
      link: { scale: 'log', back: (z) => 1 + Math.exp(z) },
      observed: ([y]) => (y > 0 ? y : NaN),
    },
    { name: `probability of ${name} above 0`, link: LOG_ODDS, observed: ([y]) => Math.sign(y) },
  ],
  isCoarse: (a) => a === ANY,
  // With no count to learn from, the usual prior's far tail would make the mean 90.
  scales: (_, [first]) => [
    first.every((y) => y === 0) ? { centre: 0, unit: 0.2, staticUnit: 0.2 } : undefined,
  ],
  toWiden: { advice: 'The counts above 0 vary more than a Poisson allows: add noise().' },
};

/** The places of the two predictors. */
const [MORE, ANY] = [0, 1];

/** The memory of each predictor's own family. */
type HurdleMemory = readonly RunMemory[];

/** Each part updates its own predictor, and the other follows linearly. */
class HurdleFamily implements Family<HurdleMemory> {
  readonly firstMemory: HurdleMemory;
  private readonly parts: readonly CountFamily[];
  private readonly lift = new LinearUpdate(1, 2);

  constructor(rule: UpdateRule) {
    this.parts = [
      new CountFamily(
        () => POISSON_LIKELIHOOD,
        () => ({}),
        rule,
      ),
      binomialFamily(rule),
    ];
    this.firstMemory = this.parts.map(({ firstMemory }) => firstMemory);
  }

  update(f: Float64Array, Q: Float64Array, observation: Observation<HurdleMemory>): number {
    const [y] = observation.y;
    const any = this.updatePart(ANY, Number(y > 0), f, Q, observation);
    return y > 0 ? any + this.updatePart(MORE, y - 1, f, Q, observation) : any;
  }

  /** Zeros say nothing of how many there would have been, so a run of them is a gap for that predictor. */
  informs(a: number, _: readonly boolean[], memory: HurdleMemory): boolean {
    return a === ANY || memory[ANY].run <= 0;
  }

  events(memory: HurdleMemory): { restrainedAt: number | null } {
    return { restrainedAt: memory[ANY].restrainedAt ?? memory[MORE].restrainedAt };
  }

  logDensity(f: Float64Array, Q: Float64Array, observation: Observation<HurdleMemory>): number {
    return this.predict(f, Q, observation)[0].logDensity(observation.y[0]);
  }

  predict(f: Float64Array, Q: Float64Array, { time }: Occasion): Distribution[] {
    const [mean, cov] = [f.slice(), Q.slice()];
    const fresh = { time, size: 1, memory: this.firstMemory, y: f, effectsVariance: 0 };
    const p = Math.exp(this.updatePart(ANY, 1, mean, cov, fresh));
    return [
      new HurdleCount(Math.min(p, 1), new MixedCount(POISSON_LIKELIHOOD, mean[MORE], cov[MORE])),
    ];
  }

  conjugate(f: Float64Array, Q: Float64Array): Record<string, number> {
    return { fLambda: f[MORE], QLambda: Q[0], fP: f[ANY], QP: Q[3] };
  }

  logLikelihood(lambda: Float64Array, { y: [y] }: Observation): number {
    const more = new Poisson(Math.exp(lambda[MORE]));
    return new HurdleCount(logistic(lambda[ANY]), more).logDensity(y);
  }

  parameters(lambda: Float64Array): Record<string, number> {
    return { lambda: Math.exp(lambda[MORE]), p: logistic(lambda[ANY]) };
  }

  draw(lambda: Float64Array, _: Occasion, random: Random): number[] {
    const any = random.uniform() < logistic(lambda[ANY]);
    return [any ? 1 + drawPoisson(random, Math.exp(lambda[MORE])) : 0];
  }

  private updatePart(
    a: number,
    y: number,
    f: Float64Array,
    Q: Float64Array,
    whole: Observation<HurdleMemory>,
  ): number {
    const { lift } = this;
    const part = { ...whole, y: Float64Array.of(y), size: 1, memory: whole.memory[a] };
    lift.f[0] = lift.fAfter[0] = f[a];
    lift.Q[0] = lift.QAfter[0] = Q[3 * a];
    lift.cross.set(Q.subarray(2 * a, 2 * a + 2));
    const logDensity = this.parts[a].update(lift.fAfter, lift.QAfter, part);
    lift.apply(f, Q);
    mirrorLower(Q, 2);
    // The linear step reaches this by a difference, which a far smaller variance would not survive.
    Q[3 * a] = lift.QAfter[0];
    whole.memory = whole.memory.with(a, part.memory);
    return logDensity;
  }
}

/** 0, or with probability p, 1 plus another count. */
class HurdleCount implements Distribution {
  readonly mean: number;
  readonly variance: number;

  constructor(
    private readonly p: number,
    private readonly more: Distribution,
  ) {
    const positive = 1 + more.mean;
    this.mean = p * positive;
    this.variance = p * more.variance + (p < 1 ? p * (1 - p) * positive ** 2 : 0);
  }

  logDensity(count: number): number {
    return count === 0 ? Math.log1p(-this.p) : Math.log(this.p) + this.more.logDensity(count - 1);
  }

  cdf(count: number): number {
    return count < 0 ? 0 : 1 - this.p + this.p * this.more.cdf(count - 1);
  }

  quantile(level: number): number {
    const { p, more } = this;
    return level <= 1 - p ? 0 : 1 + more.quantile((level - (1 - p)) / p);
  }
}
