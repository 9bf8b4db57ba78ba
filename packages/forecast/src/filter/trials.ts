/** The forecasts that a candidate makes of its own series, to be judged by. */
export interface Trials {
  /** Each looks this many steps ahead. */
  readonly horizon: number;
  /** The first is made just before this time, and the others each `stride` later. */
  readonly first: number;
  readonly stride: number;
  /** The steps ahead that are scored lie this far apart. */
  readonly spacing: number;
}

/** The stride is no simple share of the horizon, so that the origins go through the seasons. A long series needs fewer errors. */
export const planTrials = (horizon: number, length: number): Trials => ({
  horizon,
  first: Math.max(4, horizon),
  stride: Math.round(0.45 * horizon),
  spacing: length > 12 * horizon && horizon >= 12 ? 3 : 1,
});
