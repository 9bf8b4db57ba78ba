export const TWO_PI = 2 * Math.PI;

/** The longest series that is made on request. */
export const MOST_TIMES = 100_000_000;

/** The value moved by whole periods into [0, period). */
export function wrap(value: number, period = TWO_PI): number {
  const wrapped = value - period * Math.floor(value / period);
  return wrapped >= 0 && wrapped < period ? wrapped : 0;
}

/** n evenly spaced times of one period, from 0. */
export function evenTimes(n: number, period = TWO_PI): Float64Array {
  const times = new Float64Array(n);
  for (let i = 0; i < n; i++) times[i] = (period * i) / n;
  return times;
}

/** The direction of the sum of the angles' unit vectors, in [0, 2π). */
export function meanAngle(angles: Iterable<number>): number {
  let [x, y] = [0, 0];
  for (const angle of angles) [x, y] = [x + Math.cos(angle), y + Math.sin(angle)];
  return wrap(Math.atan2(y, x));
}

/** The number of distinct times of the cycle. */
export function countPhases(angles: Float64Array): number {
  return new Set(angles.map((angle) => Math.round(1e4 * wrap(angle + 1e-9)))).size;
}
