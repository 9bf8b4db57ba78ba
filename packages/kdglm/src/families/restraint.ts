// Zeros bound a log rate on one side only. Under a discount its variance then grows without end,
// and so does the predicted count, e^(f + Q/2), although nothing has been seen.

/** A run of this many empty counts may be restrained. */
export const LONG_RUN = 10;

const VARIANCE_LIMIT = 1;
const LOG_FLOOR = Math.log(1e-3);

/**
 * The effect on a log expected count of a pseudo-observation that is just precise enough to bring
 * its variance down to the limit. It stands at the mean, or at the floor if the mean is below that.
 */
export function restraint(mean: number, variance: number): { lift: number; kept: number } {
  const kept = Math.min(1, VARIANCE_LIMIT / variance);
  return { lift: (1 - kept) * Math.max(0, LOG_FLOOR - mean), kept };
}
