import { allocate } from '@undula/linalg-core/internal/arrays';

/** All that the filter carries from one time to the next, as plain data. */
export interface FilterState {
  /** The next time to be filtered. */
  time: number;
  readonly m: Float64Array;
  readonly C: Float64Array;
  /** A root of C, while C alone would lose digits. It is replaced, and never changed. */
  root: Float64Array | null;
  /** The discount's part of W, which holds through a gap. */
  readonly discounted: Float64Array;
  /** The variance that each noise state has learned. */
  readonly noise: Float64Array;
  /** The monitor's running log Bayes factor, and the first time that it tests again. */
  readonly monitor: { evidence: number; resumesAt: number };
  /** What each outcome's family remembers. */
  readonly memories: unknown[];
  /** The first absurd prediction that each state has caused. */
  readonly inflations: Inflation[];
}

export function copyState(state: FilterState): FilterState {
  const { time, root, monitor, memories, inflations } = state;
  const [C, discounted] = allocate(state.C.length, state.C.length);
  C.set(state.C);
  discounted.set(state.discounted);
  return {
    time,
    m: state.m.slice(),
    C,
    root,
    discounted,
    noise: state.noise.slice(),
    monitor: { ...monitor },
    memories: [...memories],
    inflations: [...inflations],
  };
}

/** A state whose variance grew under its discount while the data said nothing about it, until a prediction became absurd. */
export interface Inflation {
  readonly time: number;
  readonly state: number;
  readonly cause: 'zero' | 'collinear';
}
