import { Power } from '@undula/forecast-core/internal';
import { mean, observed } from '@undula/linalg-core/internal/statistics';
import type { Problem } from '../inputs/problem.js';
import type { Doubt, Findings, Outlier } from '../model/findings.js';
import { CHANCES_OF_PASSING } from '../tuning.js';

/** The other view of a level shift, or of outliers, among the last few values. */
export function findDoubt(
  { y }: Problem,
  { to, lower, outliers, shifts, shift }: Findings,
): Doubt | null {
  const toDoubt = (time: number, weight: number, taken: number, other: number): Doubt =>
    lower >= 0 && taken > 0
      ? { time, weight, ratio: Math.max(0, other) / taken, offset: 0 }
      : { time, weight, ratio: 1, offset: other - taken };

  const trailing: Outlier[] = [];
  for (let time = to - 1; ; time--) {
    const outlier = outliers.find((each) => each.time === time);
    if (!outlier) break;
    trailing.unshift(outlier);
  }
  const sides = new Set(trailing.map(({ time, expected }) => Math.sign(y[time] - expected)));
  if (sides.size === 1) {
    const expected = mean(trailing.map((outlier) => outlier.expected));
    const seen = mean(trailing.map(({ time }) => y[time]));
    // A series whose earlier outliers all passed is likely to have had one more.
    const weight =
      (1 - (CHANCES_OF_PASSING.at(trailing.length - 1) ?? 0)) /
      (1 + (outliers.length - trailing.length) / trailing.length);
    // No level jumps so far at once, but a slip does.
    const isSlip = trailing.length === 1 && Math.abs(seen) > 5 * Math.abs(expected);
    return isSlip ? null : toDoubt(trailing[0].time, weight, expected, seen);
  }

  const recent = shifts.filter(({ time }) => to - time <= CHANCES_OF_PASSING.length);
  if (recent.length !== 1) return null;
  const [{ time, size, power }] = recent;
  const scale = new Power(power, shift);
  const level = mean(observed(y.subarray(time, to)));
  return toDoubt(
    time,
    CHANCES_OF_PASSING[to - time - 1],
    level,
    scale.back(scale.forward(level) - size),
  );
}
