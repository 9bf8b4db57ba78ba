import { allocate } from '@undula/linalg-core/internal';
import { initialRegime, type Regime } from '../families/regime.js';
import type { Model } from '../model/model.js';
import type { Inflation } from './inflation.js';

/** All that the filter carries from one time to the next, as plain data. */
export interface FilterState {
  /** The next time to be filtered. */
  time: number;
  readonly m: Float64Array;
  readonly C: Float64Array;
  /** The discount's part of W, which holds through a gap. */
  readonly discounted: Float64Array;
  /** The variance that each noise state has learned. */
  readonly noise: Float64Array;
  /** The monitor's running log Bayes factor, and the first time that it tests again. */
  readonly monitor: { evidence: number; resumesAt: number };
  readonly regimes: readonly Regime[];
  /** The first absurd prediction that each state has caused. */
  readonly inflations: Inflation[];
}

export function initialState({ block, outcomes, update }: Model): FilterState {
  const n = block.size;
  const [m, C, discounted, noise] = allocate(n, n * n, n * n, block.noise.length);
  return {
    time: 0,
    m,
    C,
    discounted,
    noise,
    monitor: { evidence: 0, resumesAt: 0 },
    regimes: outcomes.map(() => initialRegime(update)),
    inflations: [],
  };
}

export function copyState(state: FilterState): FilterState {
  const { time, m, C, discounted, noise, monitor, regimes, inflations } = state;
  return {
    time,
    m: m.slice(),
    C: C.slice(),
    discounted: discounted.slice(),
    noise: noise.slice(),
    monitor: { ...monitor },
    regimes: regimes.map((regime) => ({ ...regime, runs: [...regime.runs] })),
    inflations: [...inflations],
  };
}
