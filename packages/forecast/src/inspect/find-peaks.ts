import { range } from '@undula/linalg-core/internal/arrays';
import {
  findWildValues,
  observed,
  sortedQuantile,
  sum,
} from '@undula/linalg-core/internal/statistics';
import type { Run } from '../filter/run.js';
import { estimateShocks } from '../filter/smoother.js';
import { isDaily } from '../inputs/calendar.js';
import type { Problem } from '../inputs/problem.js';
import type { Findings, Outlier, Peak } from '../model/findings.js';
import { listPeakTimes } from '../model/times.js';
import { robustSpread, standardized } from './surprises.js';

/** A peak's weaker appearances, together, must stand this many standard errors apart, and each this many. */
const [TOGETHER, EACH] = [4.5, 1.5];
const MOST_PEAKS = 6;

/** How plainly some surprises lie on one side. The largest is left out, so that one outlier makes no peak. */
function measureStrength(surprises: readonly number[]): number {
  const sign = Math.sign(sum(surprises));
  const rest = surprises
    .map((value) => sign * value)
    .sort((a, b) => b - a)
    .slice(1);
  const usual = rest.at(Math.floor(rest.length * 0.75));
  return usual !== undefined && usual > EACH ? sum(rest) / Math.sqrt(rest.length) : 0;
}

/** The peak of a period at a time: it begins with the earliest cycle from which every one has stood apart. */
function tracePeak(
  time: number,
  period: number,
  to: number,
  isApart: (time: number) => boolean | undefined,
): Peak | undefined {
  const at = (cycle: number) => Math.round(time + cycle * period);
  const cycles: number[] = [];
  for (
    let cycle = Math.floor((to - 0.5 - time) / period);
    at(cycle) >= 0 && isApart(at(cycle)) !== false;
    cycle--
  )
    if (isApart(at(cycle))) cycles.unshift(cycle);
  return cycles.length > 1 && cycles[0] <= 0 ? { first: at(cycles[0]), period } : undefined;
}

/** The days of the month that stand apart, and the times of a season at which `outliers` have come back in every cycle since. */
export function findPeaks(
  { calendar }: Problem,
  { from, to, periods }: Findings,
  run: Run,
  outliers: readonly Outlier[],
): Peak[] {
  const raw = standardized(estimateShocks(run).value);
  const spread = robustSpread(raw);
  const surprises = raw.map((value) => value / spread);
  const ofMonth =
    isDaily(calendar) && to - from > 31
      ? [-1, ...range(28, 1)].map((dayOfMonth) => ({ dayOfMonth }))
      : [];
  const ofSeason = outliers.flatMap(({ time }) =>
    periods.flatMap((period) => {
      const sign = Math.sign(surprises[time - from]);
      const isApart = (t: number) =>
        surprises[t - from] ? sign * surprises[t - from] > EACH : undefined;
      return tracePeak(time, period, to, isApart) ?? [];
    }),
  );

  const found: Peak[] = [];
  const tried = [...ofSeason, ...ofMonth].map((peak) => ({
    peak,
    times: listPeakTimes(calendar, peak, from, to),
  }));
  while (found.length < MOST_PEAKS && tried.length > 0) {
    const strengths = tried.map(({ times }) =>
      measureStrength(times.map((t) => surprises[t - from]).filter(Boolean)),
    );
    const strongest = Math.max(...strengths);
    if (!(strongest > TOGETHER)) break;
    const { peak, times } = tried[strengths.indexOf(strongest)];
    found.push(peak);
    for (const time of times) surprises[time - from] = 0;
  }
  return found;
}

/** The wild values that have come back in each of a few cycles. A season may follow them, but only by growing rough everywhere. */
export function findWildPeaks(
  { from, to, periods, counts }: Findings,
  values: Float64Array,
): Peak[] {
  const wild = findWildValues(values, counts).map((t) => from + t);
  const isApart = (t: number) =>
    Number.isNaN(values[t - from] ?? NaN) ? undefined : wild.includes(t);
  const period = periods.findLast((each) => each < to - from);
  return period
    ? wild.filter((t) => t >= to - period).flatMap((t) => tracePeak(t, period, to, isApart) ?? [])
    : [];
}

/** For small counts: the times of a season that have towered over all other counts in each of the latest cycles. */
export function findCountPeaks(
  { calendar }: Problem,
  { from, to, periods }: Findings,
  values: Float64Array,
): Peak[] {
  const sorted = observed(values).toSorted();
  const limit = 3 * (sortedQuantile(sorted, 0.8) + 2);
  if (sorted[sorted.length - 2] <= limit) return [];
  const isApart = (t: number) =>
    Number.isNaN(values[t - from] ?? NaN) ? undefined : values[t - from] > limit;
  const high = range(to - from, from).filter(isApart);
  const ofMonth = isDaily(calendar)
    ? [-1, ...range(28, 1)].map((dayOfMonth): Peak => ({ dayOfMonth }))
    : [];
  const ofSeason = periods.flatMap((period) =>
    high.filter((t) => t >= to - period).flatMap((t) => tracePeak(t, period, to, isApart) ?? []),
  );
  const left = new Set(high);
  const found = [...ofSeason, ...ofMonth].filter((peak) => {
    const times = listPeakTimes(calendar, peak, from, to).filter((t) => isApart(t) !== undefined);
    return (
      times.length > 1 && times.every((t) => left.has(t)) && times.every((t) => left.delete(t))
    );
  });
  // Where other high counts are common, some recur by chance.
  return found.length <= MOST_PEAKS && left.size <= (high.length - left.size) / 4 ? found : [];
}
