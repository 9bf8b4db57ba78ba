import { NegativeBinomial } from '@undula/linalg-core/internal/distributions';
import { mean, observed, variance } from '@undula/linalg-core/internal/statistics';
import type { Outlier } from '../model/findings.js';
import { FALSE_FINDING_RATE } from '../tuning.js';

/**
 * The lone counts that tower over all others. Small counts are lumpy by nature, so the rest of the
 * series is taken as more spread than it looks. Times count from the first of `values`.
 */
export function findSpikes(values: Float64Array, regressors: readonly Float64Array[]): Outlier[] {
  const sorted = observed(values).toSorted();
  const suspects = 2 + Math.floor(sorted.length / 100);
  if (sorted.length < 12) return [];
  const limit = 2 * (sorted[sorted.length - 1 - suspects] + 2);
  if (sorted[sorted.length - 1] <= limit) return [];
  const rest = sorted.filter((value) => value <= limit);
  const centre = mean(rest) + 3 / Math.sqrt(rest.length);
  const lumpy = rest[Math.floor(rest.length / 2)] === 0;
  const dispersion = Math.min(
    centre ** 2 / Math.max(variance(rest) - centre, 1e-9),
    lumpy ? 0.2 : 10,
  );
  const usual = new NegativeBinomial(dispersion, Math.log(centre / dispersion));
  return [...values.keys()].flatMap((time) => {
    const value = values[time];
    const beside = observed(Float64Array.of(values[time - 1], values[time + 1]));
    const isSpike =
      value > limit &&
      beside.every((other) => other < value / 3) &&
      regressors.every((column) => Math.abs(column[time]) < 1) &&
      (1 - usual.cdf(value - 1)) * sorted.length < FALSE_FINDING_RATE;
    return isSpike
      ? [{ time, expected: Math.round(beside.length > 0 ? mean(beside) : mean(rest)) }]
      : [];
  });
}
