import type { Random } from '@undula/linalg-core';
import { normalQuantile } from '@undula/linalg-core/internal/special';
import { mean } from '@undula/linalg-core/internal/statistics';
import { inner, orthonormal } from '../model/least-squares.js';

/** The ranks where a run of equal values starts and ends. */
type Tie = readonly [number, number];

/** Ties that hold less than this share of the scores' variance cost no power when broken by lot. */
const SLIGHT = 0.02;

/** The skewness λ of the scores exp(λz) for a sample with a long tail. */
const SKEW = 0.36;
/** A sample has a long tail when the scores of this λ fit it better than normal ones do. */
const PLAIN_SKEW = 0.6;

const ladders = new Map<string, Float64Array>();

/**
 * The score of each of n ranks, with mean 0 and length 1: Blom's normal scores z, or with a
 * skewness λ, exp(λz).
 */
export function rankScores(n: number, skew = 0): Float64Array {
  const key = `${n} ${skew}`;
  const known = ladders.get(key);
  if (known) return known;
  const raw = new Float64Array(n).map((_, i) => {
    const z = normalQuantile((i + 0.625) / (n + 0.25));
    return skew === 0 ? z : Math.expm1(skew * z) / skew;
  });
  const [scores] = orthonormal([raw], [raw.map(() => 1 / Math.sqrt(n))]);
  if (ladders.size > 500) ladders.clear();
  ladders.set(key, scores);
  return scores;
}

/**
 * The skewness of the scores for a sample. Normal scores would flatten a brief peak. The choice
 * sees only the sorted values, which say nothing of their order, so the test stays exact (Hogg).
 */
export function skewFor(sorted: Float64Array): number {
  const [left, none, right] = [-PLAIN_SKEW, 0, PLAIN_SKEW].map((skew) =>
    inner(rankScores(sorted.length, skew), sorted),
  );
  if (Math.max(left, right) <= none) return 0;
  return right >= left ? SKEW : -SKEW;
}

/** The scores, where tied values share their mean. */
export function withTies(scores: Float64Array, ties: readonly Tie[]): Float64Array {
  const shared = scores.slice();
  for (const [from, to] of ties) shared.fill(mean(scores.subarray(from, to)), from, to);
  return shared;
}

/** A sorted sample's ties, or none if they are slight. */
export function heavyTies(sorted: Float64Array): Tie[] {
  const ties = findTies(sorted);
  if (ties.length === 0) return ties;
  const shared = withTies(rankScores(sorted.length), ties);
  return inner(shared, shared) < 1 - SLIGHT ? ties : [];
}

/** Gives the kth smallest value the kth of the scores. With `random`, ties are broken by lot. */
export function scored(values: Float64Array, scores: Float64Array, random?: Random): Float64Array {
  const order: number[] = [];
  for (let i = 0; i < values.length; i++) {
    const place = random ? Math.floor(random.uniform() * (i + 1)) : i;
    order.push(i);
    [order[i], order[place]] = [order[place], i];
  }
  order.sort((a, b) => values[a] - values[b]);
  const result = new Float64Array(values.length);
  for (let rank = 0; rank < order.length; rank++) result[order[rank]] = scores[rank];
  return result;
}

/** The runs of values that lie within `tolerance` of their first. */
export function findTies(sorted: Float64Array, tolerance = 0): Tie[] {
  const runs: Tie[] = [];
  for (let from = 0, to = 1; to <= sorted.length; to++) {
    if (sorted[to] - sorted[from] <= tolerance) continue;
    if (to - from > 1) runs.push([from, to]);
    from = to;
  }
  return runs;
}
