import { HermitePosterior } from '@undula/linalg-core/internal/integration';
import { logGamma } from '@undula/linalg-core/internal/special';
import type { CandidateModel, Structure } from '../bank/candidate.js';
import { Covariance } from './covariance.js';
import type { Layout } from './layout.js';
import type { Run } from './run.js';
import { type GainTable, gainTableFor } from './shared-gains.js';
import { getSystem } from './system.js';

/** The first level is guessed from this many values. */
const FIRST_VALUES = 12;

/** Runs negative binomial candidates over one series of counts. */
export class CountFilter {
  /** The prior mean of the level. */
  private readonly level: number;
  private readonly designs: GainTable['designs'];
  private readonly posterior = new HermitePosterior();
  /** For each dispersion, the part of the log likelihood that the posterior leaves out. */
  private readonly constants = new Map<number, number>();

  constructor(
    private readonly y: Float64Array,
    private readonly layout: Layout,
  ) {
    const first = y.filter((value) => !Number.isNaN(value)).subarray(0, FIRST_VALUES);
    this.level = Math.log(first.reduce((sum, value) => sum + value, 1) / (first.length + 1));
    this.designs = gainTableFor({ ...layout, gaps: [] }).designs;
  }

  /** The log likelihood of the counts after the first. */
  score(structure: Structure): number[] {
    return [this.pass(structure).logMass + this.likelihoodConstant(structure.dispersion as number)];
  }

  run({ structure }: CandidateModel): Run {
    const { length } = this.y;
    const { n } = getSystem(structure, this.layout.priors);
    const trace = {
      vectors: new Float64Array(length * n),
      scores: new Float64Array(length),
      precisions: new Float64Array(length),
    };
    const { system, rows, mean, covariance } = this.pass(structure, trace);
    return {
      system,
      rows,
      start: system.start(this.level, this.layout.priors),
      ...trace,
      mean,
      covariance: () => new Covariance(system, covariance.P),
      unit: 1,
      degrees: Infinity,
    };
  }

  private pass(structure: Structure, trace?: Pick<Run, 'vectors' | 'scores' | 'precisions'>) {
    const { y, posterior } = this;
    const system = getSystem(structure, this.layout.priors);
    const { rows } = this.designs(structure.seasons, y.length);
    const { n } = system;
    const [mean, covariance] = [
      system.start(this.level, this.layout.priors),
      new Covariance(system),
    ];
    const { gain } = covariance;
    let logMass = 0;

    for (let t = 0; t < y.length; t++) {
      if (!Number.isNaN(y[t])) {
        const f = system.predictor(mean, rows, t);
        const Q = covariance.project(rows, t);
        posterior.update(y[t], structure.dispersion as number, f, Q);
        const score = (posterior.mean - f) / Q;
        const precision = (Q - posterior.variance) / (Q * Q);
        for (let i = 0; i < n; i++) mean[i] += gain[i] * score;
        covariance.absorb(precision);
        if (t > 0) logMass += posterior.logMass;
        if (trace) {
          trace.vectors.set(gain, t * n);
          trace.scores[t] = score;
          trace.precisions[t] = precision;
        }
      }
      system.advance(mean);
      covariance.advance();
    }
    return { system, rows, mean, covariance, logMass };
  }

  private likelihoodConstant(r: number): number {
    let constant = this.constants.get(r);
    if (constant !== undefined) return constant;
    constant = 0;
    for (const y of this.y.subarray(1))
      if (y > 0) constant += logGamma(y + r) - logGamma(r) - logGamma(y + 1) - y * Math.log(r);
    this.constants.set(r, constant);
    return constant;
  }
}
