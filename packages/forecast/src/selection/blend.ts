import { range } from '@undula/linalg-core/internal/arrays';
import type { CandidateModel } from '../bank/candidate.js';
import { getBank } from '../bank/get-bank.js';
import { LEAST_WEIGHT, mostCandidates } from '../tuning.js';
import type { Evidence } from './evidence.js';
import { priorOdds, type Priors } from './prior.js';

/** The heaviest candidates, heaviest first, with weights that sum to 1. */
export interface Blend {
  readonly candidates: readonly CandidateModel[];
  readonly weights: readonly number[];
}

export function weighCandidates(
  { kind, ids, likelihoods }: Evidence,
  priors: Priors,
  isLong: boolean,
): Blend {
  const prior = priorOdds(priors, kind);
  const weights = prior ? likelihoods.map((value, i) => value * prior[ids[i]]) : likelihoods;
  const most = Math.round(mostCandidates(kind.small, isLong));
  const sorted = weights.toSorted().reverse();
  const least = Math.max(sorted[Math.min(most, sorted.length) - 1], LEAST_WEIGHT * sorted[0]);
  const kept = range(weights.length)
    .filter((i) => weights[i] >= least)
    .sort((a, b) => weights[b] - weights[a])
    .slice(0, most);
  const total = kept.reduce((sum, i) => sum + weights[i], 0);
  const bank = getBank(kind);
  return {
    candidates: kept.map((i) => bank.candidate(ids[i])),
    weights: kept.map((i) => weights[i] / total),
  };
}
