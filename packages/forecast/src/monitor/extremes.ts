import { extent } from '@undula/linalg-core/internal/statistics';

/** What one view of a series has been: its moments, and its extremes in each of the latest stretches. */
export interface Extremes {
  count: number;
  mean: number;
  variance: number;
  readonly lows: Float64Array;
  readonly highs: Float64Array;
}

/** The memory is cut into so many stretches, of which the oldest is forgotten whole. */
const STRETCHES = 9;

export const makeExtremes = (): Extremes => ({
  count: 0,
  mean: 0,
  variance: 0,
  lows: new Float64Array(STRETCHES).fill(Infinity),
  highs: new Float64Array(STRETCHES).fill(-Infinity),
});

/** The limits of a view: past its extremes by a `share` of their distance, and at least `reach` standard deviations from its mean. */
export function findLimits(
  { mean, variance, lows, highs }: Extremes,
  reach: number,
  share: number,
): [number, number] {
  const [[low], [, high]] = [extent(lows), extent(highs)];
  const margin = share * (high - low);
  const far = reach * Math.sqrt(variance);
  return [Math.min(low - margin, mean - far), Math.max(high + margin, mean + far)];
}

/** Takes in a value, and remembers about `memory` of them. */
export function remember(extremes: Extremes, value: number, memory: number): void {
  const { lows, highs } = extremes;
  const size = Math.ceil(memory / (STRETCHES - 1));
  const stretch = Math.floor(extremes.count / size) % STRETCHES;
  const isNew = extremes.count % size === 0;
  lows[stretch] = isNew ? value : Math.min(lows[stretch], value);
  highs[stretch] = isNew ? value : Math.max(highs[stretch], value);
  const [gain, change] = [1 / Math.min(++extremes.count, memory / 4), value - extremes.mean];
  extremes.mean += gain * change;
  extremes.variance = (1 - gain) * (extremes.variance + gain * change * change);
}
