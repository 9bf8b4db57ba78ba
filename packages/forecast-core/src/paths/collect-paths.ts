import type { ForecastDistribution, ForecastPaths, Notice } from '@undula/linalg-core';
import { checkNumber } from '@undula/linalg-core/internal/checks';
import { MatrixView } from '@undula/linalg-core/internal/matrices';
import { withNotices } from '@undula/linalg-core/internal/notices';
import { sum } from '@undula/linalg-core/internal/statistics';

/** The distribution that gives each draw the same weight. */
export function sampleDistribution(draws: Float64Array): ForecastDistribution {
  const sorted = draws.toSorted();
  return Object.freeze({
    quantile: (p: number) =>
      sorted[Math.max(0, Math.ceil(checkNumber('p', p, { min: 0, max: 1 }) * sorted.length) - 1)],
    cdf: (value: number) => sorted.filter((draw) => draw <= value).length / sorted.length,
  });
}

/** A model's paths with their totals. Each series' draws stand path after path. */
export function collectPaths(
  series: readonly { readonly name: string; readonly draws: Float64Array }[],
  { steps, seed, notices }: { steps: number; seed: number; notices: readonly Notice[] },
): ForecastPaths {
  const count = series[0].draws.length / steps;
  const eachPath = (total: (path: number) => number) =>
    new Float64Array(count).map((_, path) => total(path));
  const totals = series.map(({ draws }) =>
    eachPath((path) => sum(draws.subarray(path * steps, (path + 1) * steps))),
  );
  const byName = <T>(values: readonly T[]) =>
    Object.freeze(Object.fromEntries(series.map(({ name }, j) => [name, values[j]])));
  return Object.freeze({
    paths: byName(series.map(({ draws }) => new MatrixView(draws, count, steps))),
    totals: byName(totals.map(sampleDistribution)),
    total: sampleDistribution(eachPath((path) => sum(totals.map((own) => own[path])))),
    seed,
    ...withNotices(notices),
  });
}
