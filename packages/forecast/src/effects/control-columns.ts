import { range } from '@undula/linalg-core/internal/arrays';
import {
  mean,
  meanObserved,
  observed,
  sum,
  variance,
} from '@undula/linalg-core/internal/statistics';
import type { Control } from './controls.js';
import { makeScale } from './scale.js';
import { TREND_WINDOW } from './tuning.js';

/** A regressor without gaps, and the standard error of each value, which is 0 where it was observed. */
export interface Column {
  readonly values: Float64Array;
  readonly errors: Float64Array;
  /** Whether its coefficient is 1, and not estimated. */
  readonly isOffset?: boolean;
}

/** A standardized control, and the standard deviation that it had. */
interface ControlColumn extends Column {
  readonly sd: number;
}

/** The values in standard deviations from their mean before the change. */
export function standardize(values: Float64Array, from: number): Float64Array {
  const past = observed(values.subarray(0, from));
  const [centre, sd] = [mean(past), Math.sqrt(variance(past)) || 1];
  return values.map((value) => (value - centre) / sd);
}

/** Fills each gap along a line. Its error is that of the same guess at the times that are known. */
function bridgeGaps(given: Float64Array): Column {
  const [values, errors] = [given.slice(), new Float64Array(given.length)];
  for (let first = 0; first < given.length; first++) {
    if (!Number.isNaN(given[first])) continue;
    let end = first;
    while (Number.isNaN(given[end])) end++;
    for (let t = first; t < end; t++) {
      const [before, after] = [t - first + 1, end - t];
      const guess = (s: number) =>
        first === 0
          ? given[s + after]
          : end === given.length
            ? given[s - before]
            : (after * given[s - before] + before * given[s + after]) / (before + after);
      values[t] = guess(t);
      const square = meanObserved(given.map((value, s) => (value - guess(s)) ** 2));
      // Two standardized values that share nothing differ by √2.
      errors[t] = Math.sqrt(Number.isNaN(square) ? 2 : square);
    }
    first = end;
  }
  return { values, errors };
}

/** A control on the scale of a power. */
export function buildControlColumn(
  { values }: Control,
  power: number,
  from: number,
): ControlColumn {
  const z = values.map(makeScale(values, power).forward);
  const sd = Math.sqrt(variance(observed(z.subarray(0, from)))) || 1;
  return { ...bridgeGaps(standardize(z, from)), sd };
}

/** The mean of several columns, standardized again. */
export function poolColumns(columns: readonly Column[], from: number): Column {
  const times = range(columns[0].values.length);
  const means = Float64Array.from(times, (t) => mean(columns.map(({ values }) => values[t])));
  const sd = Math.sqrt(variance(means.subarray(0, from)));
  // Controls that cancel have no mean to speak of.
  const unit = sd > 1e-6 ? sd : Infinity;
  return {
    values: means.map((value) => value / unit),
    errors: Float64Array.from(times, (t) =>
      Math.sqrt(mean(columns.map(({ errors }) => (errors[t] / unit) ** 2)) / columns.length),
    ),
  };
}

/** The places of the `most` controls whose changes are most like the series' own before the change. */
export function shortlistControls(
  controls: readonly Control[],
  history: Float64Array,
  most: number,
): number[] {
  if (controls.length <= most) return range(controls.length);
  const { length } = history;
  const toChanges = (values: Float64Array) =>
    standardize(
      values.subarray(1, length).map((value, t) => value - values[t]),
      length,
    );
  const own = toChanges(history);
  const likeness = controls.map(
    ({ values }) => Math.abs(meanObserved(toChanges(values).map((x, t) => x * own[t]))) || 0,
  );
  return range(controls.length)
    .sort((a, b) => likeness[b] - likeness[a])
    .slice(0, most);
}

/**
 * The slow movement that the controls share, on the series' own scale: their mean over a window of
 * whole seasons, in which a steady control counts for more. A regression on noisy controls
 * understates it, so the series is taken to follow it one for one, as in a difference of differences.
 */
export function findCommonTrend(
  columns: readonly ControlColumn[],
  periods: readonly number[],
): Column {
  const { length } = columns[0].values;
  const season = periods.find((period) => period <= 2 * TREND_WINDOW) ?? 1;
  const width = Math.round(season * Math.ceil(TREND_WINDOW / season));
  const total = sum(columns.map(({ sd }) => 1 / sd));
  const smooth = (at: (t: number) => number) => {
    const all = Float64Array.from(range(length), (t) => at(t) / total);
    return all.map((_, t) => {
      // The window keeps its width at the ends.
      const first = Math.max(0, Math.min(t - Math.floor((width - 1) / 2), length - width));
      return mean(all.subarray(first, first + width));
    });
  };
  return {
    values: smooth((t) => sum(columns.map(({ values }) => values[t]))),
    errors: smooth((t) => Math.sqrt(sum(columns.map(({ errors }) => errors[t] ** 2)))),
    isOffset: true,
  };
}
