import type { Power } from '@undula/forecast-core/internal';
import { extent, meanObserved } from '@undula/linalg-core/internal/statistics';

/** A series on the scale of one power. */
export interface ScaledSeries {
  /** Gaps hold 0. */
  readonly z: Float64Array;
  /** The first guess of V, which keeps it above 0 for a series without noise. */
  readonly floor: number;
  /** What a change of 1 in the logarithm is on this scale, at the values' mean. */
  readonly slope: number;
  /** Whether all the values can take the power. */
  readonly possible: boolean;
}

export function scaledSeries(y: Float64Array, scale: Power): ScaledSeries {
  const [low, high] = extent(y).map((end) => end + scale.shift);
  const possible = scale.power === 1 || low > 0;
  const z = new Float64Array(y.length);
  if (possible) for (let t = 0; t < y.length; t++) z[t] = scale.forward(y[t]) || 0;
  const size = Math.max(-low, high, 0) || 1;
  const slope = Math.abs(meanObserved(y) + scale.shift) ** scale.power;
  return { z, floor: Math.max((1e-8 * size ** scale.power) ** 2, 1e-300), slope, possible };
}
