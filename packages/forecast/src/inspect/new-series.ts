import { mean, meanObserved, observed } from '@undula/linalg-core/internal/statistics';
import { USUAL_EFFECTS } from '../bank/amount-plan.js';
import { BARE } from '../bank/bank.js';
import { isFine } from '../inputs/calendar.js';
import type { Problem } from '../inputs/problem.js';
import type { Shared } from '../inputs/shared.js';
import { type Findings, NOTHING_FOUND } from '../model/findings.js';
import { usableValues } from '../model/prepared.js';
import type { Blend } from '../selection/blend.js';
import { BORROWED_DEGREES, FEW_VALUES } from '../tuning.js';
import { listPriceTerms } from './find-terms.js';

/** A new product has yet to settle, so half of the weight goes to a level that wanders this much more than its kin's. */
const UNSETTLED = 0.05;

/** The scale of a t with the borrowed degrees of freedom, over its variance. */
const SCALE_OF_T = 1 - 2 / BORROWED_DEGREES;

/** The values at which a new series' level holds: the means of its covariates so far, or else to come, or else its kin's. */
function listCentres(
  { covariates }: Problem,
  shared: Shared,
  from: number,
  to: number,
): Shared['centres'] {
  return covariates.flatMap(({ name, labels, values }) => {
    const usual = shared.centres.find((each) => each.name === name)?.centre;
    const own = [values.subarray(from, to), values.subarray(to)]
      .map(meanObserved)
      .find(Number.isFinite);
    return labels ? [] : { name, centre: usual === 0 ? 0 : (own ?? usual ?? 0) };
  });
}

/** The findings of a series that has too few values to stand alone, among others that have more. */
export function findBorrowing(problem: Problem): Findings | undefined {
  const { y, shared, covariates, lower } = problem;
  if (!shared || shared.length < 2 * FEW_VALUES || y.some((value) => value < 0)) return undefined;
  const usable = usableValues(problem, NOTHING_FOUND, 0, y.length);
  // Where its kin seldom have a zero, and it has been far from 0 since, its first zeros came before its launch.
  const launch = shared.zeros < 0.2 ? usable.findIndex((value) => value > 0) : -1;
  const since = observed(usable.subarray(launch));
  const first =
    launch >= 3 && !since.includes(0) && (!shared.counts || mean(since) >= 3)
      ? launch
      : usable.findIndex((value) => !Number.isNaN(value));
  const [from, to] =
    first < 0
      ? [y.length, y.length]
      : [first, usable.findLastIndex((value) => !Number.isNaN(value)) + 1];
  const values = observed(usable.subarray(from, to));
  if (values.length >= FEW_VALUES || (first < 0 && y.length > 0 && covariates.length === 0))
    return undefined;
  const counts =
    problem.counts ??
    (values.length > 0 ? values.every(Number.isInteger) && shared.counts : shared.counts);
  const hasZeros = shared.zeros > 0.01 || values.includes(0);
  return {
    ...NOTHING_FOUND,
    counts,
    small: false,
    lot: null,
    coarse: !isFine(problem.calendar),
    geometric: true,
    periods: [],
    from,
    to,
    shift: !hasZeros ? 0 : shared.counts ? 1 : Math.exp(shared.level.mean) / 20,
    horizon: 5,
    lower: Math.max(lower ?? 0, 0),
    upper: problem.upper ?? Infinity,
    terms: listPriceTerms(problem),
    borrowed: {
      level: shared.level.mean,
      noise: SCALE_OF_T * findNoise(shared),
      centres: listCentres(problem, shared, from, to),
    },
  };
}

/** V, from the error of one step of a local level in its steady state. */
const findNoise = ({ error, levelStep: q }: Shared) =>
  error / (1 + (q + Math.sqrt(q * q + 4 * q)) / 2);

/** The candidates of a new series: local levels on the log scale. */
export function borrowCandidates(shared: Shared, { from, to }: Findings): Blend {
  const noise = findNoise(shared);
  // One value says more of a level than the kin do, whose sizes may have nothing to do with each other.
  const first =
    (from < to ? 25 * (shared.level.sd ** 2 + 1) : 1.5 * shared.level.sd ** 2 + 0.1) / noise;
  return {
    candidates: [shared.levelStep / 4, shared.levelStep + UNSETTLED].map((step) => ({
      structure: {
        ...BARE,
        level: { first, step },
        effects: (USUAL_EFFECTS * shared.error) / noise,
      },
      power: 0,
    })),
    weights: [0.5, 0.5],
  };
}
