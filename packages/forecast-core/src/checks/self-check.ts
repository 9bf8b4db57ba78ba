import type { Notice, ObservedSeries } from '@undula/linalg-core';
import type { Distribution } from '@undula/linalg-core/internal/distributions';
import { atTime, type Message, note, phrase, warning } from '@undula/linalg-core/internal/notices';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { extent, mean, observed, sum } from '@undula/linalg-core/internal/statistics';

/** A value, and what the model expected of it one step before. */
export interface OneStep {
  readonly time: number;
  readonly value: number;
  readonly distribution: Pick<Distribution, 'mean' | 'cdf'>;
}

/** What the check reads of one series. */
export interface Checked extends ObservedSeries {
  /** The length of its season, or 1. */
  readonly period: number;
  /** Its latest one-step predictions, up to `RECORD_LENGTH` of them, if the model keeps any. */
  readonly record: readonly OneStep[];
  /** The forecast of each step. */
  readonly forecast: readonly Pick<Distribution, 'quantile'>[];
  /** Whether covariates or holidays may rightly move the forecast away from the last values. */
  readonly isDriven: boolean;
}

export const RECORD_LENGTH = 12;
/** Of the last 8 values, 4 or more fall outside their 95% intervals by chance once in 2,700 times. */ const [
  RECENT,
  MOST_MISSES,
] = [8, 3];
/** Errors on one side count if their mean rank is this far from the middle, which is about one standard error. */
const FAR_RANK = 0.33;
/** A last value with less probability below it than this, and 30% less than was expected, may be incomplete. */
const [LOW_RANK, LOW_SHARE] = [0.01, 0.7];
/** An error of so many times the naive forecast's gets a note. On real series it foretells no bad forecast, so it is no warning. */
const WORSE = 2;

/** The probabilities of a smaller value, and of one that is no larger. */
function rank({ value, distribution }: OneStep, counts: boolean): [below: number, upTo: number] {
  const upTo = distribution.cdf(value);
  return [counts ? distribution.cdf(value - 1) : upTo, upTo];
}

function checkRecord({ name, counts, record }: Checked): Notice[] {
  const recent = record.slice(-RECENT);
  if (recent.length < RECENT) return [];
  const ranks = recent.map((step) => rank(step, counts));
  const missed = recent.filter((_, i) => ranks[i][0] > 0.975 || ranks[i][1] < 0.025);
  if (missed.length > MOST_MISSES)
    return [
      warning(
        'RECENT_MISSES',
        `${missed.length} of the last ${RECENT} values of ${name} fell outside their 95% intervals, so the forecast's may be too narrow.`,
        { times: missed.map(({ time }) => time) },
      ),
    ];
  const isAbove = ranks.every(([below]) => below > 0.5);
  const isFar = Math.abs(mean(ranks.flat()) - 0.5) > FAR_RANK;
  if (!isFar || !(isAbove || ranks.every(([, upTo]) => upTo < 0.5))) return [];
  return [
    warning(
      'ONE_SIDED_ERRORS',
      `The last ${RECENT} values of ${name} all lay ${isAbove ? 'above' : 'below'} their predictions, so the forecast may be too ${isAbove ? 'low' : 'high'}.`,
    ),
  ];
}

function checkLastValue(
  { name, counts, record, values }: Checked,
  nameTime: (time: number) => Message,
): Notice[] {
  const last = record.at(-1);
  if (!last || record.length < RECENT || values.some((value) => value < 0)) return [];
  const { time, value, distribution } = last;
  if (value >= LOW_SHARE * distribution.mean || rank(last, counts)[1] >= LOW_RANK) return [];
  return [
    warning(
      'LOW_LAST_VALUE',
      phrase`The last value of ${name}, ${formatNumber(value)} at ${nameTime(time)}, is far below the ${formatNumber(distribution.mean, 3)} that was expected. If it is incomplete, leave it out.`,
      { times: [time] },
    ),
  ];
}

function checkAgainstNaive({ name, values, period, record }: Checked): Notice[] {
  const tried = record.filter(({ time }) => !Number.isNaN(values[time - period] ?? NaN));
  if (tried.length < RECORD_LENGTH) return [];
  const own = sum(tried.map(({ value, distribution }) => Math.abs(value - distribution.mean)));
  const naive = sum(tried.map(({ time }) => Math.abs(values[time] - values[time - period])));
  const moves = tried.filter(({ time }) => values[time] !== values[time - period]).length;
  if (own <= WORSE * naive || moves < tried.length / 2) return [];
  const message = `Over the last ${tried.length} values of ${name}, the model's error was ${formatNumber(own / naive, 2)} times that of ${describeNaive(period)}.`;
  return [note('WORSE_THAN_NAIVE', message)];
}

export const describeNaive = (period: number): string =>
  period > 1 ? `repeating the value of ${period} steps before` : 'repeating the last value';

/** A first interval that lies beyond all the last values, by more than they ever moved in a step. */
function checkContinuity({ name, values, period, forecast, isDriven }: Checked): Notice[] {
  const seen = observed(values);
  if (isDriven || seen.length < RECENT || Number.isNaN(values.at(-1))) return [];
  const recent = seen.subarray(-Math.max(RECENT, period + 1));
  const [low, high] = extent(recent);
  const [, move] = extent(recent.subarray(1).map((value, t) => Math.abs(value - recent[t])));
  const [first] = forecast;
  const isApart = first.quantile(0.1) > high + 2 * move || first.quantile(0.9) < low - 2 * move;
  if (!isApart || move === 0) return [];
  return [
    warning(
      'BREAKS_WITH_DATA',
      `The forecast of ${name} begins at ${formatNumber(first.quantile(0.5))}, far from its last values, which lie between ${formatNumber(low)} and ${formatNumber(high)}.`,
    ),
  ];
}

/** A forecast that goes below 0 where no value has, or further beyond the values than twice their range. */
function checkRange({ name, values, forecast, isDriven }: Checked): Notice[] {
  const [low, high] = extent(values);
  const end = forecast[forecast.length - 1].quantile(0.5);
  const reach = 2 * (high - low);
  const isNegative = low > 0 && end < 0;
  if (!isNegative && (isDriven || !(reach > 0) || (end <= high + reach && end >= low - reach)))
    return [];
  return [
    warning(
      'BEYOND_THE_DATA',
      `The forecast of ${name} reaches ${formatNumber(end)}, while its values lie between ${formatNumber(low)} and ${formatNumber(high)}. It holds only if the trend does.`,
    ),
  ];
}

function checkHorizon({ values, forecast: { length: steps } }: Checked): Notice[] {
  const span =
    values.length -
    Math.max(
      0,
      values.findIndex((value) => !Number.isNaN(value)),
    );
  if (steps <= span / 2) return [];
  return [
    warning(
      'FAR_HORIZON',
      `The forecast reaches ${counted(steps, 'step')} ahead from ${span} of data. Its later steps are little more than a guess.`,
    ),
  ];
}

/** The reasons to doubt any model's forecast of a series, from its latest one-step predictions and the forecast itself. */
export function selfCheck(series: Checked, nameTime: (time: number) => Message = atTime): Notice[] {
  return [
    ...checkRecord(series),
    ...checkLastValue(series, nameTime),
    ...checkAgainstNaive(series),
    ...(series.forecast.length > 0
      ? [checkContinuity, checkRange, checkHorizon].flatMap((check) => check(series))
      : []),
  ];
}
