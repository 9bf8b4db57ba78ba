import { Power } from '@undula/forecast-core/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import {
  extent,
  findWildValues,
  mean,
  observed,
  variance,
} from '@undula/linalg-core/internal/statistics';
import type { CandidateModel } from '../bank/candidate.js';
import { AmountFilter } from '../filter/amount-filter.js';
import type { Run } from '../filter/run.js';
import { estimateShocks } from '../filter/smoother.js';
import type { Problem } from '../inputs/problem.js';
import { type Findings, isLongRecord } from '../model/findings.js';
import { cleanedValues, type Prepared } from '../model/prepared.js';
import { BREAK_THRESHOLD, BREAK_THRESHOLD_OF_A_WALK } from '../tuning.js';
import { robustSpread, standardized } from './surprises.js';

const FEWEST_VALUES = 10;
/** A regressor that marks no more times than this, such as a holiday, explains whatever happens at them. */
const RARE = 3;

/** A shock to one value or to the level, at a time counted from the first value that is used. */
interface Shock {
  readonly time: number;
  readonly isShift: boolean;
  /** Its size on the candidate's scale. */
  readonly size: number;
  /** That size in standard errors at V = 1, and the usual such size. */
  readonly surprise: number;
  readonly usual: number;
}

function largestAt(values: Float64Array): number {
  let time = 0;
  for (let t = 1; t < values.length; t++)
    if (Math.abs(values[t]) > Math.abs(values[time])) time = t;
  return time;
}

function explainedTimes(regressors: readonly Float64Array[]): number[] {
  return regressors.flatMap((column) => {
    const marked = range(column.length).filter((t) => column[t] !== 0);
    return marked.length <= RARE ? marked : [];
  });
}

function plainestShock(run: Run, explained: readonly number[]): Shock {
  const shocks = estimateShocks(run);
  const [ofValues, ofLevels] = [standardized(shocks.value), standardized(shocks.level)];
  for (const time of explained) ofValues[time] = 0;
  // At either end, a shift is the same as an outlier.
  ofLevels[0] = ofLevels[1] = ofLevels[ofLevels.length - 1] = 0;
  const [valueAt, levelAt] = [largestAt(ofValues), largestAt(ofLevels)];
  const isShift = Math.abs(ofLevels[levelAt]) > Math.abs(ofValues[valueAt]);
  const time = isShift ? levelAt : valueAt;
  const { score, information } = isShift ? shocks.level : shocks.value;
  return {
    time,
    isShift,
    size: score[time] / information[time],
    surprise: Math.abs((isShift ? ofLevels : ofValues)[time]),
    usual: Math.max(robustSpread(ofValues), isShift ? robustSpread(ofLevels) : 0),
  };
}

/** Whether counts vary from step to step about as much as a Poisson's, or more. */
const isNoisy = (counts: Float64Array) =>
  variance(counts.subarray(1).map((count, t) => count - counts[t])) > mean(counts);

/** The values from a time on, over those at the same times of the season just before it. */
function measureRatio(values: Float64Array, time: number, { periods, shift }: Findings): number {
  const period = Math.round(periods.find((each) => each <= time) ?? 1);
  const span = Math.min(time - (time % period), period * Math.ceil(6 / period));
  let [after, before] = [0, 0];
  for (let i = 0; i < span && time + i < values.length; i++) {
    const earlier = mean(
      observed(
        Float64Array.from(
          range(span / period),
          (cycle) => values[time - span + (i % period) + cycle * period],
        ),
      ),
    );
    if (Number.isNaN(earlier + values[time + i])) continue;
    after += values[time + i] + shift;
    before += earlier + shift;
  }
  return after / before || 1;
}

/**
 * A recent halving or doubling that left the range of all the values before it at once. A candidate
 * that wanders enough to follow it would not be surprised by it.
 */
function findLeap(
  values: Float64Array,
  findings: Findings,
): Pick<Shock, 'time' | 'isShift' | 'size'> | undefined {
  const { length } = values;
  const span = Math.ceil(
    Math.max(2 * FEWEST_VALUES, ...findings.periods.map((period) => 2 * period)),
  );
  for (
    let time = Math.max(2 * FEWEST_VALUES, length - 2 * FEWEST_VALUES);
    time < length - 1;
    time++
  ) {
    const [low, high] = extent(values.subarray(Math.max(0, time - span), time));
    const [least, most] = extent(values.subarray(time));
    const [first, last] = [values[time], values[time - 1]];
    if (!(
      low > 0 &&
      least >= 0 &&
      ((most < low && first < last / 2) || (least > high && first > 2 * last))
    ))
      continue;
    const size = Math.log(measureRatio(values, time, findings));
    if (Math.abs(size) > Math.LN2 && most < 4 * (least + 2)) return { time, isShift: true, size };
  }
  return undefined;
}

/** The findings with a shock accounted for; or nothing, where that would take a value out of its range, or set one aside twice. */
function withShock(
  findings: Findings,
  values: Float64Array,
  shock: Pick<Shock, 'time' | 'isShift' | 'size'>,
  scale: Power,
): Findings | undefined {
  const { outliers, shifts, shift } = findings;
  const { size, isShift } = shock;
  const time = findings.from + shock.time;
  const moved = (y: number, by: number) => scale.back(scale.forward(y) + by);
  const signed = extent(values)[0] < 0;
  const isPossible = (y: number) => signed || !(y + shift <= 0);
  if (isShift) {
    const ratio = signed ? 1 : measureRatio(values, shock.time, findings);
    // A level that halves or doubles takes its season and its noise with it.
    if (scale.power > 0 && Math.abs(Math.log(ratio)) > Math.LN2)
      return withShock(findings, values, { ...shock, size: Math.log(ratio) }, new Power(0, shift));
    const thinned =
      scale.power === 0 &&
      size < 0 &&
      findings.counts &&
      isNoisy(observed(values.subarray(0, shock.time)));
    if (!thinned && !values.subarray(0, shock.time).every((y) => isPossible(moved(y, size))))
      return undefined;
    return {
      ...findings,
      shifts: [...shifts, { time, size, power: scale.power, thinned }],
      outliers: outliers.map((one) =>
        one.time < time ? { ...one, expected: moved(one.expected, size) } : one,
      ),
    };
  }
  const expected = moved(values[shock.time], -size);
  if (!isPossible(expected) || outliers.some((one) => one.time === time)) return undefined;
  return { ...findings, outliers: [...outliers, { time, expected }] };
}

/** The findings with the outliers and level shifts that a normal candidate reveals, the plainest first. */
export function findBreaks(
  problem: Problem,
  findings: Findings,
  prepared: Prepared,
  candidate: CandidateModel,
): Findings {
  const { layout } = prepared;
  let { values, filter } = prepared;
  if (
    isLongRecord(findings) &&
    findWildValues(values, findings.counts).length === 0 &&
    !findLeap(values, findings)
  )
    return findings;
  const count = values.length - layout.gaps.length;
  // Where zeros are common, every other value would look like an outlier.
  const zeros = values.reduce((total, value) => total + Number(value === 0), 0);
  if (count < FEWEST_VALUES || zeros > 0.3 * count) return findings;
  const scale = new Power(candidate.power, findings.shift);
  const isWalk = candidate.structure.level.step > 1 && count > 400;
  // The regression on lags resists spikes by itself, and learns from them.
  const threshold = isLongRecord(findings)
    ? 3 * BREAK_THRESHOLD
    : isWalk
      ? BREAK_THRESHOLD_OF_A_WALK
      : BREAK_THRESHOLD;
  const explained = explainedTimes(layout.regressors);
  const leap = layout.regressors.length === 0 ? findLeap(values, findings) : undefined;
  let found = (leap && withShock(findings, values, leap, new Power(0, findings.shift))) ?? findings;
  if (found !== findings) {
    values = cleanedValues(problem, found);
    filter = new AmountFilter(values, layout, found);
  }
  for (let taken = 0; taken < Math.max(3, count / 10); taken++) {
    // A series that keeps yielding shocks has heavy tails, so later ones must be plainer.
    const least = taken < 3 + count / 200 ? threshold : 2 * threshold;
    const shock = plainestShock(filter.run(candidate), explained);
    const value = values[shock.time];
    // However steady the rest is, a value's own rounding is no surprise.
    const rounding =
      1e-6 * Math.abs(scale.forward(value)) +
      (findings.counts ? 0.3 * Math.exp(scale.logSlope(value)) : 0);
    const next =
      shock.surprise > least * Math.max(shock.usual, rounding || 0) &&
      withShock(found, values, shock, scale);
    if (!next) break;
    const cleaned = cleanedValues(problem, next);
    // Shifts on different scales may together take a value out of its range.
    if (found.lower >= 0 && cleaned.some((each) => each + found.shift <= 0)) break;
    [found, values] = [next, cleaned];
    filter = new AmountFilter(values, layout, found);
  }
  // What was expected in place of the first outliers was still swayed by the later ones.
  for (let round = 0; round < 4 && found.outliers.length + found.shifts.length > 1; round++) {
    const { score, information } = estimateShocks(filter.run(candidate)).value;
    const outliers = found.outliers.map(({ time, expected }) => {
      const t = time - found.from;
      const better = scale.back(scale.forward(expected) - score[t] / information[t]);
      return { time, expected: better + found.shift > 0 || found.lower < 0 ? better : expected };
    });
    found = { ...found, outliers };
    filter = new AmountFilter(cleanedValues(problem, found), layout, found);
  }
  return found;
}
