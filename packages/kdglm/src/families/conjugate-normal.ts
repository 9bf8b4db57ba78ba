import { Power, PowerT } from '@undula/forecast-core/internal';
import { type Random, type Series, UndulaError } from '@undula/linalg-core';
import { checkName, checkNumber, checkOptions } from '@undula/linalg-core/internal/checks';
import { type Distribution, Normal, StudentT } from '@undula/linalg-core/internal/distributions';
import { drawGamma } from '@undula/linalg-core/internal/random';
import { mean, variance } from '@undula/linalg-core/internal/statistics';
import { type FamilyDeclaration, firstValues, type PredictorScale } from './declaration.js';
import {
  ABSURD_FOR_A_MEAN,
  DIFFUSE,
  type Family,
  type Observation,
  type Occasion,
} from './family.js';
import { type FamilySpec, makeOutcome, Outcome, type OutcomeSpec } from './outcome.js';
import { meanReading } from './reading.js';

/** The options of {@link conjugateNormal}. */
export interface ConjugateNormalOptions {
  /** The linear predictor that is the mean of the transformed values. */
  readonly mu: string;
  /** The values. */
  readonly data: Series;
  /**
   * The power of the transformation. The model describes z = ((y + shift)^power − 1)/power, where y
   * is a value. Power 0 takes the logarithm of y + shift, and the default, 1, takes y + shift
   * itself. It cannot be negative.
   */
  readonly power?: number;
  /** What is added to the values first. Unless the power is 1, the sum must be positive. Default 0. */
  readonly shift?: number;
  /**
   * The discount of the estimate of the variance V, above 0 and at most 1. The lower it is, the
   * faster old observations are forgotten. Default 1.
   */
  readonly varianceDiscount?: number;
  /** The first guess of V. Default: half the mean squared step of the first 20 values of z. */
  readonly V1?: number;
  /** The number of observations that this guess is worth. Default 1. */
  readonly n1?: number;
}

const SETTINGS = ['power', 'shift', 'varianceDiscount', 'V1', 'n1'] as const;
type Settings = Required<Pick<ConjugateNormalOptions, (typeof SETTINGS)[number]>>;

const getSettings = ({ family }: OutcomeSpec) => family as FamilySpec & Settings;

const powerScale = (outcome: OutcomeSpec) =>
  new Power(getSettings(outcome).power, getSettings(outcome).shift);

/**
 * Makes an outcome of values that are normal after a power transformation, with an unknown constant
 * variance V. Every variance that the blocks state is a multiple of V, and the results' covariances
 * are on the transformed scale. A `prediction` is the median, since the mean may not exist. It must
 * be a model's only outcome.
 *
 * @param options - The values, their transformation, and the name of the linear predictor that is
 * their mean.
 *
 * @example
 * ```ts
 * import { nile } from 'undula/datasets';
 * import { conjugateNormal, fitModel, polynomialBlock } from 'undula/kdglm';
 *
 * const level = polynomialBlock({ mu: 1 }, { H: 0.1, R1: 1e6 });
 * const fit = fitModel(level, { flow: conjugateNormal({ mu: 'mu', power: 0, data: nile.flow }) });
 * console.table(fit.forecast(3).data);
 * ```
 */
export function conjugateNormal(options: ConjugateNormalOptions): Outcome {
  checkOptions('conjugateNormal', options, ['mu', 'data', ...SETTINGS]);
  const power = checkNumber('power', options.power ?? 1, { min: 0 });
  const shift = checkNumber('shift', options.shift ?? 0);
  const family = {
    name: 'conjugateNormal',
    power,
    shift,
    varianceDiscount: checkNumber('varianceDiscount', options.varianceDiscount ?? 1, {
      above: 0,
      max: 1,
    }),
    n1: checkNumber('n1', options.n1 ?? 1, { above: 0 }),
  };
  const predictors = [checkName('mu', options.mu)];
  const { spec, observed } = makeOutcome({ family, predictors, rules: {} }, 1, options);
  const { y } = observed;
  const outside = power === 1 ? -1 : y.findIndex((value) => value + shift <= 0);
  if (outside >= 0)
    throw new UndulaError(
      'INVALID_DATA',
      `With power ${power}, each value plus shift must be positive, but data[${outside}] is ${y[outside]} and the shift is ${shift}.`,
      { remedy: { option: 'power', value: 1, otherwise: { option: 'shift' } } },
    );
  const V1 = checkNumber(
    'V1',
    options.V1 ?? guessVariance(new Power(power, shift), firstValues(y)),
    { above: 0 },
  );
  const rules = power === 1 ? {} : { above: 0 - shift };
  return new Outcome({ ...spec, family: { ...family, V1 }, rules }, observed);
}

/** Half the mean squared step, which a trend hardly inflates. Values that never change are taken to vary by a tenth. */
function guessVariance(transform: Power, first: Float64Array): number {
  if (first.length === 0)
    throw new UndulaError(
      'TOO_FEW_OBSERVATIONS',
      'conjugateNormal has no value from which to guess its variance.',
      { remedy: { option: 'V1', when: 'To give a guess' } },
    );
  const z = first.map((y) => transform.forward(y));
  const squares = z.subarray(1).map((value, t) => (value - z[t]) ** 2);
  return mean(squares) / 2 || ((first[0] + transform.shift) ** transform.power / 10) ** 2 || 1;
}

/** A static effect or a long season may reach this far beyond the first values' spread. */
const STATIC_REACH = 30;

function findScale(transform: Power, first: Float64Array): PredictorScale | undefined {
  if (first.length === 0) return undefined;
  const z = first.map((y) => transform.forward(y));
  const V = guessVariance(transform, first);
  const unit = Math.sqrt(Math.max(1, variance(z) / V || 0));
  const centre = mean(z);
  return { centre, distance: centre / Math.sqrt(V), unit, staticUnit: STATIC_REACH * unit };
}

/** The precision 1/V is gamma with shape n/2 and rate d/2. */
interface VarianceMemory {
  readonly n: number;
  readonly d: number;
}

/** Under a discount, a long constant run takes d to 0, but a density needs a scale. */
const estimateOf = ({ n, d }: VarianceMemory) => Math.max(d / n, 1e-300);

export const CONJUGATE_NORMAL: FamilyDeclaration = {
  name: 'conjugateNormal',
  values: {},
  options: {
    power: {
      value: 'power',
      help: "a conjugate normal's transformation: 0 is the logarithm (default: 1, none)",
    },
    shift: { value: 'number', help: 'what it adds to the values first (default: 0)' },
    varianceDiscount: { value: 'discount', help: 'how slowly its variance forgets (default: 1)' },
    V1: { value: 'variance', help: 'its first guess of that (default: from the first values)' },
    n1: { value: 'count', help: 'how many observations the guess is worth (default: 1)' },
  },
  fromFormulas: ({ names, columns, options }) =>
    conjugateNormal({
      mu: names[0],
      data: columns[0],
      ...Object.fromEntries(SETTINGS.map((name) => [name, options[name]])),
    }),
  create: (outcome) => new ConjugateNormalFamily(getSettings(outcome)),
  scales: (outcome, [first]) => [findScale(powerScale(outcome), first)],
  readings(outcome, [name]) {
    const transform = powerScale(outcome);
    const scale = transform.power === 1 ? null : transform.power === 0 ? 'log' : 'power';
    return [meanReading(name, { scale, back: (z) => transform.back(z) })];
  },
  transform: (outcome, y) => powerScale(outcome).forward(y),
  refusesOffsets: (outcome) => getSettings(outcome).power !== 1,
  varianceUnit: (memory) => estimateOf(memory as VarianceMemory),
  unitDegrees: (memory) => (memory as VarianceMemory).n,
  toWiden: {
    advice: 'The states move too slowly, the power is too high, or the variance changes.',
    remedy: { option: 'varianceDiscount', when: 'To let the variance change faster' },
  },
  toNarrow: {
    advice: 'The first guess of the variance is too large, or the level starts far from the data.',
    remedy: { option: 'V1', when: 'For a smaller guess' },
  },
};

/** Kalman's update at V = 1, beside the conjugate update of V. */
class ConjugateNormalFamily implements Family<VarianceMemory> {
  readonly firstMemory: VarianceMemory;
  readonly isKalman = true;

  private readonly scale: Power;

  constructor(private readonly settings: Settings) {
    this.scale = new Power(settings.power, settings.shift);
    this.firstMemory = { n: settings.n1, d: settings.n1 * settings.V1 };
  }

  update(f: Float64Array, Q: Float64Array, observation: Observation<VarianceMemory>): number {
    const logDensity = this.logDensity(f, Q, observation);
    const { varianceDiscount } = this.settings;
    const { n, d } = observation.memory;
    const q = Q[0] + 1;
    const e = this.scale.forward(observation.y[0]) - f[0];
    if (q < DIFFUSE)
      observation.memory = { n: varianceDiscount * n + 1, d: varianceDiscount * d + (e * e) / q };
    const share = Q[0] / q;
    // The filter reports a mean that is not finite as an overflow.
    f[0] = observation.memory.d < Infinity ? f[0] + share * e : NaN;
    Q[0] = share;
    return logDensity;
  }

  logDensity(f: Float64Array, Q: Float64Array, observation: Observation<VarianceMemory>): number {
    return this.predict(f, Q, observation)[0].logDensity(observation.y[0]);
  }

  predict(f: Float64Array, Q: Float64Array, { memory }: Occasion<VarianceMemory>): Distribution[] {
    const spread = Math.sqrt((Q[0] + 1) * estimateOf(memory));
    return [
      new PowerT({
        t: new StudentT(memory.n),
        centre: f[0],
        spread,
        scale: this.scale,
        point: 'median',
      }),
    ];
  }

  conjugate(f: Float64Array, Q: Float64Array, memory: VarianceMemory): Record<string, number> {
    return { f: f[0], Q: Q[0] * estimateOf(memory), ...memory };
  }

  logLikelihood([mu]: Float64Array, { y: [y], memory }: Observation<VarianceMemory>): number {
    const z = this.scale.forward(y);
    return new Normal(mu, estimateOf(memory)).logDensity(z) + this.scale.logSlope(y);
  }

  parameters([mu]: Float64Array): Record<string, number> {
    return { mu };
  }

  drawMemory({ n, d }: VarianceMemory, random: Random): VarianceMemory {
    return { n: 1, d: Math.min(d / (2 * drawGamma(random, n / 2)), Number.MAX_VALUE) };
  }

  draw([mu]: Float64Array, { memory }: Occasion<VarianceMemory>, random: Random): number[] {
    return [this.scale.back(mu + Math.sqrt(estimateOf(memory)) * random.normal())];
  }

  absurdVariance(): number {
    return ABSURD_FOR_A_MEAN;
  }
}
