import type { FitRecord } from '../search/record.js';
import type { Covariance } from './covariance.js';
import { differentiate } from './derivatives.js';

/** A confidence interval for the curve at each of some times. It is not one for a new observation. */
export interface Band {
  /** The fitted curve at each time. */
  readonly estimate: Float64Array;
  /** The lower ends. */
  readonly lower: Float64Array;
  /** The upper ends. */
  readonly upper: Float64Array;
}

/** By the delta method. `columns` are the terms at those times. */
export function computeBand(
  record: FitRecord,
  covariance: Covariance,
  channel: number,
  at: { times: Float64Array; columns: Float64Array[]; estimate: Float64Array; level: number },
): Band {
  const { layout, pivot } = covariance;
  const { estimate, level } = at;
  const rows = [...differentiate(record, layout, channel, { ...at, pivot })];
  const reach = covariance.reach(channel, level);
  const half = estimate.map((_, i) => reach(rows.map(([parameter, row]) => [parameter, row[i]])));
  return Object.freeze({
    estimate,
    lower: estimate.map((value, i) => value - half[i]),
    upper: estimate.map((value, i) => value + half[i]),
  });
}
