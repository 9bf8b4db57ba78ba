import { UndulaError } from '@undula/linalg-core';
import { counted } from '@undula/linalg-core/internal/results';
import { mean, observed } from '@undula/linalg-core/internal/statistics';
import { isFine, numberedPeriod } from '../inputs/calendar.js';
import type { Problem } from '../inputs/problem.js';
import { findDailyCycle } from '../lags/daily-cycle.js';
import { isEpidemic } from '../lags/weekly-design.js';
import { ALWAYS_OPEN, type Findings, NOTHING_FOUND } from '../model/findings.js';
import { usableValues } from '../model/prepared.js';
import {
  LATEST_SMALL_COUNTS,
  LATEST_VALUES,
  LONGEST_PERIOD,
  WEEKS_BESIDE_LAGS,
} from '../tuning.js';
import { findUpperBound } from './find-bounds.js';
import { findOmissions } from './find-omissions.js';
import { findPeriod } from './find-period.js';
import { findTakeOff } from './find-take-off.js';
import { listPriceTerms } from './find-terms.js';
import { findLotSize, isSmall } from './small-counts.js';

const FEWEST_VALUES = 3;

/** About as far as people look: 5 years, 6 quarters, 12 months, 16 weeks, 14 days or 48 hours. */
function horizonFor(periods: readonly number[]): number {
  const period = periods.at(0);
  if (period === undefined) return 5;
  if (periods.length > 1) return Math.round(Math.min(Math.max(2 * period, 6), 96));
  return Math.round(Math.min(Math.max(period, 6), 16));
}

/** When the series began, if it opens with more zeros than its later values could explain; or else 0. */
function findLaunch(usable: Float64Array): number {
  const first = usable.findIndex((value) => value > 0 || value < 0);
  if (first < 3) return 0;
  const [before, after] = [observed(usable.subarray(0, first)), observed(usable.subarray(first))];
  const zeroRate = (after.filter((value) => value === 0).length + 0.5) / (after.length + 1);
  return after.length >= 8 && zeroRate < 0.2 && zeroRate ** before.length < 1e-6 ? first : 0;
}

/** The periods that were given, or else one that the data show. */
function choosePeriods({ periods, y, calendar }: Problem): readonly number[] {
  if (periods) return periods;
  const found = findPeriod(y.subarray(Math.max(0, y.length - LATEST_VALUES)));
  const year = numberedPeriod(calendar);
  const isOther = (period: number) =>
    year !== undefined &&
    period > year &&
    Math.abs(period / year - Math.round(period / year)) > 0.1;
  return year === undefined || found.some(isOther) ? found : [year];
}

function findSpan(
  usable: Float64Array,
  start: number,
  longest: number,
): Pick<Findings, 'from' | 'to'> {
  const isValue = (value: number) => !Number.isNaN(value);
  const to = usable.findLastIndex(isValue) + 1;
  const earliest = Math.max(start, findLaunch(usable), to - longest);
  return { from: earliest + Math.max(0, usable.subarray(earliest).findIndex(isValue)), to };
}

/** A regression on lags reads up to two years, and for the shortest steps no more than this many values. */
const MOST_LAGGED = 100_000;

/** The time from which a series has only this many of its values left. */
function findLatest(usable: Float64Array, { from, to }: Findings, count: number): number {
  for (let time = to - 1; time > from; time--)
    if (!Number.isNaN(usable[time]) && --count <= 0) return time;
  return from;
}

/** The findings with a regression on lags beside the candidates, if the series suits one. */
function withLags(problem: Problem, findings: Findings, usable: Float64Array): Findings {
  const { from, to, small, change, periods } = findings;
  if (small || change) return findings;
  const cycle = findDailyCycle(problem);
  if (!cycle)
    return isEpidemic(problem, usable.subarray(from, to))
      ? { ...findings, lagsFrom: from }
      : findings;
  const lagsFrom = findSpan(usable, 0, Math.min(MOST_LAGGED, 105 * cycle.week)).from;
  if (to - lagsFrom < 2 * cycle.week) return findings;
  const latest = Math.max(WEEKS_BESIDE_LAGS * cycle.week, 3 * Math.max(...periods));
  return { ...findings, lagsFrom, from: findLatest(usable, findings, latest) };
}

/** What the values show before any model is run. */
export function firstFindings(problem: Problem): Findings {
  const { y, name, calendar } = problem;
  const periods = choosePeriods(problem).filter((period) => period <= LONGEST_PERIOD);
  const { closures, omitted, start, doubt } = findOmissions(problem, periods);
  const usable = usableValues(problem, { closures, omitted }, 0, y.length);
  const takeOff = problem.clean ? findTakeOff(usable) : 0;
  const { from, to } = findSpan(
    usable,
    Math.max(start, takeOff),
    Math.max(LATEST_VALUES, Math.ceil(3 * Math.max(0, ...periods))),
  );
  const values = observed(usable.subarray(from, to));
  if (values.length < FEWEST_VALUES) {
    const usableCount = observed(
      usableValues(problem, { closures: ALWAYS_OPEN, omitted: [] }, 0, y.length),
    ).length;
    const which =
      usableCount > values.length ? ' recent' : usableCount < observed(y).length ? ' complete' : '';
    throw new UndulaError(
      'TOO_FEW_OBSERVATIONS',
      `A forecast needs at least ${FEWEST_VALUES} values, but ${name} has ${counted(values.length, `${which} value`.trim())}.`,
    );
  }
  const isNegative = y.filter((value) => value < 0).length > omitted.filter((t) => y[t] < 0).length;
  const lower = problem.lower ?? (isNegative ? -Infinity : 0);
  const counts = problem.counts ?? (!isNegative && lower >= 0 && !y.some((value) => value % 1 > 0));
  const lot = findLotSize(values, periods, counts);
  const touchesZero = values.includes(0) && !values.some((value) => value < 0);
  const findings: Findings = {
    ...NOTHING_FOUND,
    counts,
    small: lot !== null || (counts && isSmall(values, periods)),
    lot,
    coarse: !isFine(calendar) && periods.length <= 1 && periods.every((period) => period <= 13),
    geometric: takeOff > 0 || (lower >= 0 && !touchesZero && problem.shared?.multiplies === true),
    periods,
    from,
    to,
    shift: !touchesZero ? 0 : counts ? 1 : mean(values) / 20,
    horizon: horizonFor(periods),
    lower,
    upper: problem.upper ?? findUpperBound(name, values, counts),
    closures,
    omitted,
    change: start > 0 ? 'stop' : takeOff > 0 ? 'growth' : null,
    doubt,
    terms: listPriceTerms(problem),
  };
  if (findings.small && isFine(calendar) && periods[0] <= 7)
    return { ...findings, from: findLatest(usable, findings, LATEST_SMALL_COUNTS) };
  return withLags(problem, findings, usable);
}
