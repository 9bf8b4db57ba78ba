import { clockTime, modulo } from '@undula/calendar/internal';
import { allocate, range } from '@undula/linalg-core/internal/arrays';
import { extent, mean, sum, variance } from '@undula/linalg-core/internal/statistics';
import { dayNumbers, hasDates } from '../inputs/calendar.js';
import type { Problem } from '../inputs/problem.js';
import type { Findings } from '../model/findings.js';
import { cleanedValues } from '../model/prepared.js';
import { clockChangesIn } from '../model/times.js';
import { chooseScale } from './choose-scale.js';
import type { DailyCycle } from './daily-cycle.js';
import {
  type Block,
  DAY_BEFORE,
  type Feature,
  type LagDesign,
  ORIGIN,
  type Reading,
  TARGET,
  WEEK_BEFORE,
} from './design.js';
import {
  estimateDriven,
  flagFeatures,
  listDrivers,
  numberFeatures,
  scaleNumbers,
} from './driver-features.js';
import { fillFromLags, lagged, movingMean, movingMedian } from './moving.js';

/** A day's leads fall into about this many blocks, each of which learns from up to `MOST_CASES` cases. */
const [BLOCKS_A_DAY, MOST_CASES] = [12, 2200];

/** The blocks of the day that follows `before` leads. The first leads differ most, so their blocks are the shortest. */
function planDay(before: number, day: number, origins: number): Block[] {
  const blocks: Block[] = [];
  for (let last = before; last < before + day;) {
    const size = Math.min(Math.ceil(day / BLOCKS_A_DAY), Math.ceil(last / 2) || 1);
    const margin = last > 1 ? Math.ceil(size / 2) : 0;
    const [low, high] = [
      Math.max(before + 1, last + 1 - margin),
      Math.min(before + day, last + size + margin),
    ];
    const count = Math.min(high - low + 1, Math.max(4, Math.floor(MOST_CASES / origins)));
    const samples = range(count).map(
      (i) => low + Math.floor(((i + 0.5) * (high - low + 1)) / count),
    );
    last = Math.min(last + size, before + day);
    blocks.push({ last, samples });
  }
  return blocks;
}

/** The values' own past: at the target's time of day and of the week, and just before the origin. */
function ownFeatures(
  z: Float64Array,
  base: Reading,
  usual: Float64Array,
  { day, week }: DailyCycle,
  end: number,
): Feature[] {
  const [daily, weekly] = [movingMean(z, day), movingMean(z, week)];
  const [lowest, highest] = allocate(z.length, z.length);
  for (let origin = end; origin >= day; origin -= day)
    [lowest[origin], highest[origin]] = extent(z.subarray(origin + 1 - day, origin + 1));
  const near = Math.ceil(day / 48);
  const level: Reading = [weekly, ORIGIN];
  const atTarget: Reading[] = [
    [z, DAY_BEFORE],
    [lagged(z, day), DAY_BEFORE],
    [movingMean(z, 2 * near), DAY_BEFORE],
    [z, WEEK_BEFORE],
    [movingMean(z, 4, week), WEEK_BEFORE],
    [usual, WEEK_BEFORE],
    level,
  ];
  const atOrigin = [
    z,
    movingMean(lagged(z, 1), near),
    movingMean(z, Math.ceil(day / 4)),
    daily,
    lagged(z, day),
    lagged(z, week),
    lagged(daily, week),
    movingMean(z, 4 * week),
    lowest,
    highest,
  ];
  return [
    [base],
    ...atTarget.map((reading): Feature => [reading, base]),
    ...atOrigin.map((values): Feature => [[values, ORIGIN], level]),
  ];
}

/** The weekly means as a random walk, with a drift where half a year of them shows one plainly. */
function extrapolateWeeks(z: Float64Array, week: number, end: number): LagDesign['extrapolate'] {
  const means = movingMean(z, week);
  const changes = range(Math.min(26, Math.floor((end + 1) / week) - 1)).map(
    (i) => means[end - i * week] - means[end - (i + 1) * week],
  );
  const isPlain = mean(changes) ** 2 * changes.length > 9 * variance(changes);
  const slope = isPlain ? mean(changes) : 0;
  const step = mean(changes.map((change) => (change - slope) ** 2));
  return (lead) => {
    const weeks = Math.max(0, lead / week - 1);
    // The lags of such a lead are whole weeks older than those that the regression knows.
    return {
      drift: (slope * (Math.ceil(lead / week) - 1 + weeks)) / 2,
      sd: Math.sqrt((step * weeks) / 2),
    };
  };
}

/** A regression for each time of day, on the same time in earlier days. It reaches up to the time `until`. */
export function designDaily(
  problem: Problem,
  findings: Findings,
  cycle: DailyCycle,
  until: number,
): LagDesign {
  const { day, week } = cycle;
  const [from, days] = [findings.lagsFrom as number, week / day];
  const changes = clockChangesIn(problem).filter(({ time }) => time > from && time < until);
  const indexAt = (time: number) => clockTime(changes, time) - from;
  const end = indexAt(findings.to - 1);
  const times = new Int32Array(Math.max(end, indexAt(until - 1)) + 1 + day).fill(-1);
  for (let time = until - 1; time >= from; time--) times[indexAt(time)] = time;
  const onClock = (values: Float64Array) =>
    new Float64Array(times.length).map((_, i) => values[times[i] - from] ?? NaN);

  const y = onClock(cleanedValues(problem, { ...findings, from }));
  const scale = chooseScale(y.subarray(Math.max(0, end - 52 * week), end + 1), cycle);
  const z = y.map(scale.forward);
  const drivers = listDrivers(problem, findings, from, until);
  const numbers = scaleNumbers(drivers.numbers.map(onClock), end + 1, cycle);
  const driven = estimateDriven(z, numbers, cycle, end);
  const filled = fillFromLags(
    z.map((value, i) => value - driven[i]),
    [week, day, 1],
    0,
  );
  const usual = movingMedian(filled, 5, week);
  const base: Reading = [movingMean(filled, days, day), DAY_BEFORE];

  const midnight = hasDates(problem.calendar)
    ? dayNumbers(problem.calendar, from + day + 1)
    : undefined;
  const offset = midnight
    ? day - range(day + 1).findIndex((i) => midnight[from + i] > midnight[from])
    : 0;
  const weekdayAt = (i: number) => Math.floor((i + offset) / day) % days;
  const weekdays = range(days).map((weekday) => z.map((_, i) => Number(weekdayAt(i) === weekday)));
  // The day of rest is Sunday, or without dates or a full week the day with the lowest values.
  const totals = weekdays.map((is) => sum(is.subarray(0, end).map((on, i) => on * usual[i])));
  const rest =
    midnight && days === 7 ? modulo(3 - midnight[from], 7) : totals.indexOf(Math.min(...totals));
  const toRestDay = z.map(
    (_, i) => usual[i - week - day * modulo(weekdayAt(i) - rest, days)] - usual[i - week] || 0,
  );

  const flags = drivers.flags.map(onClock);
  const knownAlone = flags.filter(
    (flag) =>
      flag.subarray(0, end + 1).includes(1) &&
      !flag.subarray(indexAt(findings.from), end + 1).includes(1),
  );
  const plans = range(days).map((before) => planDay(before * day, day, end / day));
  return {
    z: z.subarray(0, end + 1),
    scale,
    times,
    indexAt,
    base: [base, [driven, TARGET]],
    features: [
      ...ownFeatures(filled, base, usual, cycle, end),
      ...weekdays.map((is): Feature => [[is, TARGET]]),
      ...numbers.flatMap((number) => numberFeatures(number, cycle)),
      ...(numbers.length > 0 ? [[[driven, TARGET]] as const] : []),
      ...flags.flatMap((flag) => flagFeatures(flag, toRestDay)),
    ],
    locate(anchors, origin, target) {
      const lead = target - origin;
      anchors[TARGET] = target;
      anchors[ORIGIN] = origin;
      anchors[WEEK_BEFORE] = target - week * Math.ceil(lead / week);
      anchors[DAY_BEFORE] =
        lead > week ? anchors[WEEK_BEFORE] : target - day * Math.ceil(lead / day);
    },
    stride: day,
    firstOrigin: week - 1,
    trials: 42,
    halfLives: [30, 365],
    errorHalfLives: [7, 40],
    // Beyond a week, the regressions of its last day serve.
    findBlocks(lead) {
      const within = lead > week ? week - modulo(-lead, day) : Math.max(lead, 1);
      const blocks = plans[Math.ceil(within / day) - 1];
      return { blocks, own: blocks.findIndex(({ last }) => last >= within) };
    },
    extrapolate: extrapolateWeeks(filled, week, end),
    isAlone: !findings.periods.includes(week),
    isKnownAlone: (index) => knownAlone.some((flag) => flag[index] === 1),
  };
}
