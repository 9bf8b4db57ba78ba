import { range } from '@undula/linalg-core/internal/arrays';
import { mean, observed, variance } from '@undula/linalg-core/internal/statistics';
import type { Covariate } from './covariate.js';

/** A covariate is smooth if its changes have less than this share of its variance. */
const SMOOTH = 0.3;

/** The commonest label or flag, or the mean of a number. */
function findUsual({ labels, values }: Covariate): number {
  const seen = observed(values);
  if (!labels && seen.some((value) => value !== 0 && value !== 1)) return mean(seen);
  const counts = range(labels?.length ?? 2).map(
    (label) => seen.filter((value) => value === label).length,
  );
  return counts.indexOf(Math.max(...counts));
}

/**
 * The covariate with its gaps filled from the time `from` on: along a line where it is smooth, and else with
 * its usual value. That guess would blur its effect, so in the past it is made only if most values
 * would otherwise be lost. Nothing is filled after its last value.
 */
export function fillGaps<T extends Covariate>(covariate: T, y: Float64Array, from = 0): T {
  const { labels } = covariate;
  const values = covariate.values.slice();
  for (const time of covariate.filled ?? []) if (time >= from) values[time] = NaN;
  const last = values.findLastIndex((value) => !Number.isNaN(value));
  const gaps = range(last).filter((t) => t >= from && Number.isNaN(values[t]));
  if (gaps.length === 0 && !covariate.filled) return covariate;

  const seen = observed(values);
  const changes = observed(values.subarray(1).map((value, t) => (value - values[t]) ** 2));
  const isSmooth = !labels && new Set(seen).size > 2 && mean(changes) < SMOOTH * variance(seen);
  const lost = gaps.filter((t) => t < y.length && !Number.isNaN(y[t])).length;
  const isMostlyLost = lost > observed(y).length / 2;
  const usual = findUsual({ ...covariate, values });
  const filled = (covariate.filled ?? []).filter((time) => time < from);
  let [before, after] = [-1, -1];
  for (const time of gaps) {
    if (time > after)
      [before, after] = [
        time - 1,
        time + values.subarray(time).findIndex((value) => !Number.isNaN(value)),
      ];
    const isBridged =
      isSmooth &&
      before >= 0 &&
      !Number.isNaN(values[before]) &&
      (after - before) * mean(changes) < 4 * variance(seen);
    if (!isBridged && time < y.length && !isMostlyLost) continue;
    values[time] = isBridged
      ? values[before] + ((values[after] - values[before]) * (time - before)) / (after - before)
      : usual;
    filled.push(time);
  }
  return { ...covariate, values, filled };
}
