import { extent, sum, variance } from '@undula/linalg-core/internal/statistics';

const SHARE_NAME = /%|percent|pct|share|proportion|occupancy|utili[sz]ation/i;
const FEWEST_AT_BOUND = 5;
/** The log likelihood by which the logit must suit the changes better than the values or their logarithms do. */
const CLEAR = 5;

/** The log likelihood of a random walk with drift on a scale, given the log of that scale's slope. */
function scoreWalk(
  values: Float64Array,
  forward: (y: number) => number,
  logSlope: (y: number) => number,
): number {
  const changes = values.subarray(1).map((value, t) => forward(value) - forward(values[t]));
  return sum(values.subarray(1).map(logSlope)) - (changes.length / 2) * Math.log(variance(changes));
}

/** Whether the changes shrink as the values come near a bound, as those of a share do. */
function slowsNear(values: Float64Array, bound: number): boolean {
  const shares = values.map((value) => value / bound).filter((share) => share > 0 && share < 1);
  if (shares.length < 12 || extent(shares)[1] < 0.8) return false;
  const logit = scoreWalk(
    shares,
    (p) => Math.log(p / (1 - p)),
    (p) => -Math.log(p * (1 - p)),
  );
  const others = [
    scoreWalk(
      shares,
      (p) => p,
      () => 0,
    ),
    scoreWalk(shares, Math.log, (p) => -Math.log(p)),
  ];
  return logit > Math.max(...others) + CLEAR;
}

/** The most that the values can be: 1 or 100 for a share, or a capacity that they pile up at. */
export function findUpperBound(name: string, values: Float64Array, counts: boolean): number {
  const [least, most] = extent(values);
  if (least < 0 || least === most) return Infinity;
  const countAt = (level: number) => values.filter((value) => value === level).length;
  const atMost = countAt(most);
  if (counts && most === 1)
    return atMost >= 2 * FEWEST_AT_BOUND && atMost > values.length / 5 ? 1 : Infinity;

  const [, next] = extent(values.filter((value) => value < most));
  const visits = values.filter((value, t) => value === most && values[t - 1] < most).length;
  // A price that has stood at its latest level is no capacity, nor is the largest of a few small counts.
  const isPile =
    atMost >= FEWEST_AT_BOUND &&
    atMost >= 2 * countAt(next) &&
    visits >= 3 &&
    new Set(values).size > 5;
  if (isPile && atMost >= values.length / 20) return most;
  const whole = most <= 1 ? 1 : 100;
  return most <= whole &&
    (SHARE_NAME.test(name) ||
      (most === whole && atMost > 2) ||
      (!counts && slowsNear(values, whole)))
    ? whole
    : Infinity;
}
