import { lastAtMost } from '@undula/linalg-core/internal/statistics';

/** The intervals between beats, in order of time. Neighbours share a beat. */
export interface Tachogram {
  /** The second at which each interval ends. */
  readonly times: Float64Array;
  /** Each interval in seconds, or NaN where it is not known. */
  readonly RR: Float64Array;
  /** The same, with NaN also for each that was left out. */
  readonly NN: Float64Array;
}

/** The intervals that end after one second, up to another. */
export function cutTachogram({ times, RR, NN }: Tachogram, from: number, to: number): Tachogram {
  const [first, end] = [from, to].map((time) => lastAtMost(times, time) + 1);
  return {
    times: times.subarray(first, end),
    RR: RR.subarray(first, end),
    NN: NN.subarray(first, end),
  };
}
