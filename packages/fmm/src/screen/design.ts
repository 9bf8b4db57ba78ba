import { UndulaError } from '@undula/linalg-core';
import { invalidArgument, isList, toSeries } from '@undula/linalg-core/internal/checks';
import { extent } from '@undula/linalg-core/internal/statistics';
import { readClock } from '../inputs/clock.js';
import { readScanSettings } from '../inputs/options.js';
import type { ScanSettings } from '../scan/shared-grid.js';
import { readBaseline } from './baseline.js';
import type { PeriodScreenOptions } from './options.js';

/** Neighbouring periods of the search drift apart by this share of a cycle over the record. */
const DRIFT = 1 / 10;
const MOST_PERIODS = 500;

/** What all series of a screen share. */
export interface Design {
  readonly times: Float64Array;
  /** The periods to try, from the shortest to the longest. A known period is the only one. */
  readonly periods: readonly number[];
  readonly nPeriods: number;
  /** The columns beside the wave. The first is 1. */
  readonly baseline: readonly Float64Array[];
  readonly settings: ScanSettings;
}

/** The design of series of this length. */
export function readDesign(options: PeriodScreenOptions, length: number): Design {
  const { period, ...rest } = options;
  const range = isList(period) ? readRange(period, options.nPeriods) : undefined;
  const clock = readClock({ ...rest, period: isList(period) ? range?.[0] : period }, length);
  return {
    times: clock.timePoints,
    periods: range ? periodsIn(range, clock.timePoints) : [clock.period],
    nPeriods: clock.nPeriods,
    baseline: readBaseline(options, clock.timePoints),
    settings: readScanSettings(rest),
  };
}

/** A column's entries at the times that a series has. */
export function whereObserved(series: Float64Array, column: Float64Array): Float64Array {
  return series.includes(NaN) ? column.filter((_, i) => !Number.isNaN(series[i])) : column;
}

/** How many different phases the times have. Those within a thousandth of a cycle are one. */
export function distinctPhases(times: Float64Array, period: number): number {
  const [first] = extent(times);
  return new Set(times.map((time) => Math.round((1000 * (time - first)) / period) % 1000)).size;
}

function readRange(period: unknown, nPeriods = 1): Float64Array {
  const range = toSeries('period', period, { complete: true });
  if (range.length !== 2 || !(range[0] > 0 && range[0] <= range[1]))
    throw invalidArgument('period', 'a length, or a range of lengths such as [20, 28]', period);
  if (nPeriods > 1) throw invalidArgument('nPeriods', 'left out when period is a range', nPeriods);
  return range;
}

/** Periods whose frequencies are evenly spaced. */
function periodsIn([shortest, longest]: Float64Array, times: Float64Array): number[] {
  if (shortest === longest) return [shortest];
  const [first, last] = extent(times);
  const band = 1 / shortest - 1 / longest;
  const steps = Math.max(1, Math.ceil((band * (last - first)) / DRIFT));
  if (steps >= MOST_PERIODS) {
    throw new UndulaError(
      'LIMIT_EXCEEDED',
      `A period from ${shortest} to ${longest} takes ${steps + 1} trials on a record this long, and the limit is ${MOST_PERIODS}. Narrow the range.`,
    );
  }
  const between = Array.from(
    { length: steps - 1 },
    (_, k) => 1 / (1 / shortest - (band * (k + 1)) / steps),
  );
  return [shortest, ...between, longest];
}
