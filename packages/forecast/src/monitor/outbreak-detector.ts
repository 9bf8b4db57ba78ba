import { NegativeBinomial } from '@undula/linalg-core/internal/distributions';
import { HermitePosterior } from '@undula/linalg-core/internal/integration';
import { logGamma } from '@undula/linalg-core/internal/special';
import { observed, sortedQuantile, sum } from '@undula/linalg-core/internal/statistics';
import { BARE } from '../bank/bank.js';
import type { Structure } from '../bank/candidate.js';
import { Covariance } from '../filter/covariance.js';
import { buildDesign, NO_PRIOR } from '../filter/layout.js';
import { System } from '../filter/system.js';
import type { Detector, Moment, Verdict, Watch } from './detector.js';

const DISPERSIONS = [1.5, 4, 12, 40, 150, 1000];

/** A count whose upper tail is below this is taken for an outbreak, and is learned from as if it lay there. */
const OUTBREAK_TAIL = 0.02;

export interface OutbreakState {
  /** A negative binomial regression for each dispersion, whose coefficients have these means and covariances. */
  readonly models: readonly {
    readonly mean: Float64Array;
    readonly P: Float64Array;
    logLike: number;
  }[];
  /** The count before, and the mean and variance that it was expected to have. */
  before: { readonly count: number; readonly mean: number; readonly variance: number } | null;
}

/** A level that hardly wanders, a trend, smooth seasons, and the holidays. All is on the log scale. */
function describeModel({ periods, holidays }: Watch) {
  const year = Math.max(52, ...periods);
  const structure: Structure = {
    ...BARE,
    level: { first: 4, step: 0.002 / year },
    slope: { damping: 1, first: (0.04 / year) ** 2, step: 0 },
    seasons: periods.map((period) => ({
      period,
      order: Math.min(Math.floor(period / 2), 3),
      first: 0.3,
      step: 0,
      decay: period > 7 ? 5 : 1,
    })),
    effects: 0.5,
  };
  return { structure, system: new System(structure, holidays.length > 0 ? [NO_PRIOR] : []) };
}

export function startOutbreaks(history: Float64Array, watch: Watch): OutbreakState {
  const { system } = describeModel(watch);
  const level = Math.log(sortedQuantile(observed(history).toSorted(), 0.5) + 0.5);
  return {
    models: DISPERSIONS.map(() => ({
      mean: system.start(level, []),
      P: new Covariance(system).P,
      logLike: 0,
    })),
    before: null,
  };
}

/** The negative binomial with these moments. */
function matchMoments(mean: number, variance: number): NegativeBinomial {
  const dispersion = Math.min(1e6, (mean * mean) / Math.max(variance - mean, 1e-12));
  return new NegativeBinomial(dispersion, Math.log(mean / dispersion));
}

/** The chance of more than a count, and half that of the count itself. */
const findTail = (distribution: NegativeBinomial, count: number) =>
  1 - (distribution.cdf(count) + (count > 0 ? distribution.cdf(count - 1) : 0)) / 2;

/** Raises an alarm when a count, or its sum with the one before, is far in the upper tail. */
export class OutbreakDetector implements Detector {
  private readonly model: ReturnType<typeof describeModel>;
  private readonly posterior = new HermitePosterior();

  constructor(
    readonly state: OutbreakState,
    private readonly watch: Watch,
  ) {
    this.model = describeModel(watch);
  }

  observe(count: number, { clock, isHoliday }: Moment): Verdict {
    const { state, watch, posterior } = this;
    const { structure, system } = this.model;
    const regressors = watch.holidays.length > 0 ? [Float64Array.of(Number(isHoliday))] : [];
    const { rows } = buildDesign(structure.seasons, { regressors, clockChanges: [] }, clock, 1);
    const top = Math.max(...state.models.map(({ logLike }) => logLike));
    const steps = state.models.map((model, i) => {
      const covariance = new Covariance(system, model.P);
      const [f, Q] = [system.predictor(model.mean, rows, 0), covariance.project(rows, 0)];
      const mean = Math.exp(f + Math.min(Q, 2) / 2);
      const square = mean + mean * mean * (1 + 1 / DISPERSIONS[i]) * Math.exp(Math.min(Q, 2));
      return { model, covariance, f, Q, mean, square, weight: Math.exp(model.logLike - top) };
    });
    const average = (key: 'mean' | 'square') =>
      sum(steps.map((step) => step.weight * step[key])) / sum(steps.map(({ weight }) => weight));
    const [mean, variance] = [average('mean'), average('square') - average('mean') ** 2];
    const distribution = matchMoments(mean, variance);

    const isSeen = !Number.isNaN(count);
    const { before } = state;
    const alone = isSeen ? findTail(distribution, count) : 1;
    const together =
      before && count > mean
        ? findTail(
            matchMoments(mean + before.mean, variance + before.variance),
            count + before.count,
          )
        : 1;
    const learned =
      alone < OUTBREAK_TAIL ? Math.min(count, distribution.quantile(1 - OUTBREAK_TAIL)) : count;
    for (const [i, { model, covariance, f, Q }] of steps.entries()) {
      if (isSeen) {
        const r = DISPERSIONS[i];
        posterior.update(learned, r, f, Q);
        for (let j = 0; j < system.n; j++)
          model.mean[j] += (covariance.gain[j] * (posterior.mean - f)) / Q;
        covariance.absorb((Q - posterior.variance) / (Q * Q));
        model.logLike =
          0.998 * (model.logLike - top) +
          posterior.logMass +
          logGamma(learned + r) -
          logGamma(r) -
          learned * Math.log(r);
      }
      system.advance(model.mean);
      covariance.advance();
      model.P.set(covariance.P);
    }
    state.before = isSeen ? { count, mean, variance } : null;

    const least = 1 / watch.falseAlarmEvery;
    const isAlarm = count > 1 && Math.min(alone, together) < least;
    return {
      expected: mean,
      lower: distribution.quantile((1 - watch.predCred) / 2),
      upper: distribution.quantile((1 + watch.predCred) / 2),
      kind: isAlarm ? 'outbreak' : undefined,
      isOdd: alone < 0.1,
      earlierExcess: before && alone >= least ? Math.max(0, before.count - before.mean) : 0,
    };
  }
}
