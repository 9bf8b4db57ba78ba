import { harmonicVariances, type Structure } from '../bank/candidate.js';
import { type EffectPrior, isAlternating } from './layout.js';

/** The states are the level, the slope, the AR state, and from here on the design's coefficients. */
export const HEAD = 3;

/** A structure as flat arrays. A state that it lacks has no variance, and so stays at 0. */
export class System {
  readonly n: number;
  /** The diagonals of the first covariance, and of the evolution's. */
  readonly R1: Float64Array;
  readonly W: Float64Array;
  readonly damping: number;
  readonly phi: number;
  readonly drift: number;

  constructor(
    { level, drift, slope, memory, seasons, effects }: Structure,
    priors: readonly EffectPrior[],
  ) {
    const { phi = 0, variance = 0 } = memory ?? {};
    const variances = [
      level,
      slope ?? { first: 0, step: 0 },
      { first: variance, step: variance * (1 - phi * phi) },
      ...seasons.flatMap((season) =>
        harmonicVariances(season).flatMap((one, j) =>
          isAlternating(season.period, j + 1) ? [one] : [one, one],
        ),
      ),
      ...priors.map((prior) => ({ first: effects * prior.variance, step: 0 })),
    ];
    this.n = variances.length;
    this.R1 = new Float64Array(variances.map(({ first }) => first));
    this.W = new Float64Array(variances.map(({ step }) => step));
    this.damping = slope?.damping ?? 0;
    this.phi = phi;
    this.drift = drift;
  }

  /** The states' first means. `size` turns a change of the logarithm into one on the candidate's scale. */
  start(level: number, priors: readonly EffectPrior[], size = 1): Float64Array {
    const m = new Float64Array(this.n);
    m[0] = level;
    for (let j = 0; j < priors.length; j++) m[this.n - priors.length + j] = size * priors[j].mean;
    return m;
  }

  /** m ← G m + h. */
  advance(m: Float64Array, drift = this.drift): void {
    m[1] *= this.damping;
    m[0] += m[1] + drift;
    m[2] *= this.phi;
  }

  /** Fᵀm, with the weights of row t. */
  predictor(m: Float64Array, rows: Float64Array, t: number): number {
    const { n } = this;
    let f = m[0] + m[2];
    for (let i = HEAD, cell = t * (n - HEAD); i < n; i++) f += rows[cell++] * m[i];
    return f;
  }
}

const systems = new WeakMap<Structure, System[]>();

export function getSystem(structure: Structure, priors: readonly EffectPrior[]): System {
  if (priors.some(({ variance }) => variance !== 1)) return new System(structure, priors);
  const known = systems.get(structure) ?? [];
  systems.set(structure, known);
  return (known[priors.length] ??= new System(structure, priors));
}
