import { allocate } from '@undula/linalg-core/internal/arrays';
import { meanObserved, observed } from '@undula/linalg-core/internal/statistics';
import type { SharedSeason } from '../inputs/shared.js';
import { movingMean } from '../lags/moving.js';
import { findPhases } from '../model/times.js';
import { FEWEST_KIN } from '../tuning.js';
import type { Pilot } from './pilot.js';
import type { Observation } from './pool-estimates.js';

/** A longer cycle is cut into this many parts. */
const MOST_PARTS = 168;

/** A profile is kept if at least this share of its variance comes back from cycle to cycle. */
const LEAST_RELIABILITY = 0.4;

/** The values less their mean over one cycle around each, or over the nearest whole cycle. */
function detrend(values: Float64Array, period: number): Float64Array {
  const width = Math.round(period);
  const seen = movingMean(
    values.map((value) => Number(!Number.isNaN(value))),
    width,
  );
  const means = movingMean(
    values.map((value) => value || 0),
    width,
  );
  return values.map((value, t) => {
    const end = Math.min(values.length - 1, Math.max(width - 1, t + (width >> 1)));
    return value - means[end] / seen[end];
  });
}

/** The season of one period that some series share, and how strongly each has it. It is taken from their `adjusted` values. */
function learnSeason(
  pilots: readonly Pilot[],
  period: number,
): { season: SharedSeason; loadings: Observation[] } | undefined {
  const parts =
    period <= MOST_PARTS
      ? Math.floor(period)
      : period < 400 && !Number.isInteger(period)
        ? 52
        : MOST_PARTS;
  const series = pilots
    .filter(
      ({ adjusted, findings }) =>
        adjusted.length >= 1.9 * period && findings.periods.includes(period),
    )
    .map(({ problem, findings: { from, to }, adjusted }) => ({
      adjusted,
      rest: detrend(adjusted, period),
      places: findPhases(problem, period, from, to).map((phase) => Math.floor(phase * parts)),
    }));
  if (series.length < FEWEST_KIN) return undefined;
  // The odd and the even cycles give a profile each. What they have in common is the season.
  const [sums, counts] = [allocate(parts, parts), allocate(parts, parts)];
  for (const { rest, places } of series)
    for (const [t, value] of rest.entries()) {
      if (Number.isNaN(value)) continue;
      const half = Math.floor((rest.length - 1 - t) / period) % 2;
      sums[half][places[t]] += value;
      counts[half][places[t]]++;
    }
  const [odd, even] = sums.map((own, half) =>
    own.map((total, place) => total / counts[half][place]),
  );
  const both = odd.map((value, place) => (value + even[place]) / 2);
  const reliability =
    meanObserved(odd.map((value, place) => value * even[place])) /
    meanObserved(both.map((value) => value * value));
  if (!(reliability > LEAST_RELIABILITY + 1 / Math.sqrt(parts))) return undefined;
  const profile = Array.from(both, (value) => Number((reliability * value || 0).toFixed(4)));

  const loadings = series.map(({ adjusted, rest, places }) => {
    const x = rest.map((value, t) => (Number.isNaN(value) ? NaN : profile[places[t]]));
    const size = meanObserved(x.map((value) => value * value));
    const estimate = meanObserved(x.map((value, t) => value * rest[t])) / size;
    const noise = meanObserved(rest.map((value, t) => (value - estimate * x[t]) ** 2));
    for (const [t, place] of places.entries()) adjusted[t] -= estimate * profile[place];
    return { estimate: estimate * reliability, variance: noise / (size * observed(rest).length) };
  });
  return { season: { period, profile }, loadings };
}

/** The seasons that the series share, shortest first. Each is taken out of their `adjusted` values. */
export function learnSeasons(pilots: readonly Pilot[]) {
  const periods = [...new Set(pilots.flatMap(({ findings }) => findings.periods))].sort(
    (a, b) => a - b,
  );
  return periods.flatMap((period) => learnSeason(pilots, period) ?? []);
}
