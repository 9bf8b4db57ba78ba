import { range } from '@undula/linalg-core/internal/arrays';
import type { Problem } from '../inputs/problem.js';
import { isFlag } from '../model/covariate-regressors.js';
import type { Findings } from '../model/findings.js';
import { anyHolidayColumn, listOpenHolidays } from '../model/times.js';
import type { DailyCycle } from './daily-cycle.js';
import { DAY_BEFORE, type Feature, ORIGIN, type Reading, TARGET, WEEK_BEFORE } from './design.js';
import { fillFromLags, movingMean, sampleQuantiles } from './moving.js';
import { FadingRidge } from './ridge.js';

/** A flag is scaled up, so that the penalty lets it be learned from a few days. */
const FLAG_SCALE = 3;

/** Beyond so many numbers, each bends at its median alone. */
const MOST_BENT = 4;

/** A number in units of its spread, its mean over the last day, and where it may bend. */
export interface NumberDriver {
  readonly x: Float64Array;
  readonly daily: Float64Array;
  readonly knots: readonly number[];
}

/** The numbers that vary among their first `past` values. */
export function scaleNumbers(
  numbers: readonly Float64Array[],
  past: number,
  { day }: DailyCycle,
): NumberDriver[] {
  return numbers.flatMap((given) => {
    const quantile = sampleQuantiles(given.subarray(0, past));
    const centre = quantile(0.5);
    const spread = (quantile(0.84) - quantile(0.16)) / 2 || (quantile(1) - quantile(0)) / 4;
    if (!(spread > 0)) return [];
    const x = fillFromLags(given, [1], centre).map((value) => (value - centre) / spread);
    const knots = (numbers.length > MOST_BENT ? [0.5] : [0.15, 0.5, 0.8, 0.95]).map(
      (p) => (quantile(p) - centre) / spread,
    );
    return { x, daily: movingMean(x, day), knots };
  });
}

function bend(values: Float64Array, knot: number): Float64Array {
  const above = new Float64Array(values.length);
  for (let i = 0; i < above.length; i++) if (values[i] > knot) above[i] = values[i] - knot;
  return above;
}

/**
 * What the numbers add to the values at each time, as far as it is the same at every time of day.
 * It is fitted to the changes from week to week. Without it, a hot day would mislead as a lag.
 */
export function estimateDriven(
  z: Float64Array,
  numbers: readonly NumberDriver[],
  { day, week }: DailyCycle,
  end: number,
): Float64Array {
  const columns = numbers.flatMap(({ x, daily, knots }) =>
    [x, daily].flatMap((values) => [values, ...knots.map((knot) => bend(values, knot))]),
  );
  const ridge = new FadingRidge(columns.length + 1, 365 * day);
  // Neighbouring times say much the same. The stride is a prime, so that it goes through the day.
  const stride = day <= 24 ? 5 : day <= 96 ? 11 : 37;
  const row = new Float64Array(columns.length + 1).fill(1);
  for (let t = end; t >= week && columns.length > 0; t -= stride) {
    if (Number.isNaN(z[t] - z[t - week])) continue;
    for (let j = 0; j < columns.length; j++) row[j + 1] = columns[j][t] - columns[j][t - week];
    ridge.add(row, z[t] - z[t - week], 0.5, end - t);
  }
  ridge.solve(0);
  const driven = new Float64Array(z.length);
  for (const [j, column] of columns.entries())
    for (let t = 0; t < z.length; t++) driven[t] += ridge.coefficients[j + 1] * column[t];
  return driven;
}

/** A number at the target and before it, and its bends. */
export function numberFeatures(
  { x, daily, knots }: NumberDriver,
  { day, week }: DailyCycle,
): Feature[] {
  const bends = knots.flatMap((knot): Feature[] => {
    const above = bend(x, knot);
    const usual: Reading = [movingMean(above, week / day, day), DAY_BEFORE];
    return [
      [[above, TARGET], usual],
      [[above, DAY_BEFORE], usual],
    ];
  });
  return [
    ...[TARGET, ORIGIN, DAY_BEFORE, WEEK_BEFORE].map((at): Feature => [[x, at]]),
    [[daily, TARGET]],
    [[daily, ORIGIN]],
    [[movingMean(x, Math.ceil(day / 4)), TARGET]],
    [[movingMean(x, week / day, day), DAY_BEFORE]],
    ...bends,
  ];
}

/** A flag at the target and at its lags. `toRestDay` is how far a day of rest lies from each time's own day. */
export function flagFeatures(given: Float64Array, toRestDay: Float64Array): Feature[] {
  const flag = given.map((value) => FLAG_SCALE * value || 0);
  return [
    ...[TARGET, DAY_BEFORE, WEEK_BEFORE].map((at): Feature => [[flag, at]]),
    [[flag.map((value, i) => value * toRestDay[i]), TARGET]],
  ];
}

/** The covariates and the holidays from `from` to `to`, as numbers and as flags. */
export function listDrivers(problem: Problem, findings: Findings, from: number, to: number) {
  const [numbers, flags]: Float64Array[][] = [[], []];
  for (const { labels, values } of problem.covariates) {
    const column = new Float64Array(to - from).map((_, i) => values[from + i] ?? NaN);
    if (labels)
      flags.push(
        ...range(labels.length - 1, 1).map((label) =>
          column.map((value) => Number(value === label)),
        ),
      );
    else (isFlag(values.subarray(from, findings.to)) ? flags : numbers).push(column);
  }
  const open = listOpenHolidays(problem, findings);
  const holidays = open.filter(({ isEvent }) => !isEvent);
  const kinds = [holidays, ...open.filter(({ isEvent }) => isEvent).map((event) => [event])];
  for (const kind of kinds)
    if (kind.length > 0) flags.push(anyHolidayColumn(problem.calendar, kind, from, to));
  const eves = holidays.map((holiday) => ({ days: holiday.days.map((day) => day - 1) }));
  if (eves.length > 0) flags.push(anyHolidayColumn(problem.calendar, eves, from, to));
  return { numbers, flags };
}
