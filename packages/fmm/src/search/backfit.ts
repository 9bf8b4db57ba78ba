import type { Curve } from '../model/curve.js';
import type { Candidate, Refiner } from '../refine/refiner.js';
import type { Search } from './search.js';

/** A round that gains less than this share of the sum of squares is the last. */
const WORTHWHILE_GAIN = 1e-3;

export interface Rounds {
  readonly maxiter: number;
  /** The user's rule, asked after each round. */
  readonly shouldStop: (curves: readonly Curve[], previous: readonly Curve[]) => boolean;
  /** Called after each wave's turn. */
  readonly tick: () => void;
}

/** Drops each wave in turn and adds it again, round after round. */
export function backfit(
  search: Search,
  refiner: Refiner,
  start: Candidate,
  { maxiter, shouldStop, tick }: Rounds,
): Candidate & { nIter: number } {
  const { waves } = refiner.layout;
  let best = start;
  for (let nIter = 1; ; nIter++) {
    const previous = best;
    for (let j = 0; j < waves; j++) {
      // A lone wave would only meet the same scan again.
      if (waves > 1) best = search.replace(refiner, best, j);
      tick();
    }
    const settled = !(best.cost < (1 - WORTHWHILE_GAIN) * previous.cost);
    if (shouldStop(best.curves, previous.curves) || settled || nIter >= maxiter)
      return { ...best, nIter };
  }
}
