import { DAY } from '@undula/calendar/internal';
import type { Series } from '@undula/linalg-core';
import {
  checkChoice,
  checkNumber,
  checkOptions,
  checkProbability,
  failure,
  isList,
} from '@undula/linalg-core/internal/checks';
import { observed } from '@undula/linalg-core/internal/statistics';
import { type Calendar, isFine } from '../inputs/calendar.js';
import type { AutoOptions } from '../inputs/options.js';
import { readProblem, readSetting } from '../inputs/problem.js';
import { findPeriod } from '../inspect/find-period.js';
import { clockChangesIn } from '../model/times.js';
import { LATEST_VALUES } from '../tuning.js';
import { isWithinDay, type Watch } from './detector.js';

/** The options of {@link monitor}. All may be left out. */
export interface MonitorOptions extends Pick<
  AutoOptions,
  'step' | 'start' | 'timeZone' | 'axis' | 'holidays' | 'name'
> {
  /** The seasons' lengths in steps, or `[]` for none. Default: those of the step, or else one that the history shows. */
  readonly periods?: number | ArrayLike<number>;
  /** With `outbreaks`, the values are case counts, and only too many raise an alarm. Default `anything`. */
  readonly watchFor?: 'anything' | 'outbreaks';
  /**
   * The sensitivity: a healthy series raises a false alarm about once in so many steps, or less often.
   * Default: 4,000 for steps under a day, 1,000 for days, and else 250; for outbreaks, about two years.
   */
  readonly falseAlarmEvery?: number;
  /** The probability of the intervals, which has no bearing on the alarms. Default 0.95. */
  readonly predCred?: number;
}

const FEWEST_VALUES = 12;

/** A longer season would take years of short steps to learn. */
const LONGEST_SEASON = 11_000;

function chooseRate(
  calendar: Calendar,
  periods: readonly number[],
  watchFor: Watch['watchFor'],
): number {
  const isDay = isFine(calendar) && calendar.axis?.step === DAY;
  if (watchFor === 'outbreaks') return Math.max(100, Math.round(2 * Math.max(0, ...periods) - 4));
  return isWithinDay(calendar) ? 4000 : isDay ? 1000 : 250;
}

export function readWatch(
  history: Series,
  options: MonitorOptions,
): { watch: Watch; values: Float64Array } {
  checkOptions('monitor', options, [
    'step',
    'start',
    'timeZone',
    'axis',
    'holidays',
    'name',
    'periods',
    'watchFor',
    'falseAlarmEvery',
    'predCred',
  ]);
  const watchFor = checkChoice('watchFor', options.watchFor ?? 'anything', [
    'anything',
    'outbreaks',
  ] as const);
  const setting = readSetting(
    { ...options, counts: watchFor === 'outbreaks' || undefined },
    isList(history) ? history.length : 0,
  );
  const problem = readProblem(history, undefined, setting);
  const { name, calendar, y: values, holidays } = problem;
  const count = observed(values).length;
  if (count < FEWEST_VALUES)
    throw failure(
      'TOO_FEW_OBSERVATIONS',
      `A monitor needs a history of at least ${FEWEST_VALUES} values, but ${name} has ${count}.`,
    );
  const longest = isWithinDay(calendar) ? (7 * DAY) / Number(calendar.axis?.step) : Infinity;
  const periods = (problem.periods ?? findPeriod(values.subarray(-LATEST_VALUES))).filter(
    (period) => options.periods != null || period <= Math.min(LONGEST_SEASON, longest),
  );
  return {
    values,
    watch: {
      name,
      calendar,
      periods,
      clockChanges: clockChangesIn(problem),
      holidays: holidays.flatMap(({ days }) => days),
      watchFor,
      falseAlarmEvery: checkNumber(
        'falseAlarmEvery',
        options.falseAlarmEvery ?? chooseRate(calendar, periods, watchFor),
        { min: 10, max: 1e9 },
      ),
      predCred: checkProbability('predCred', options.predCred ?? 0.95),
    },
  };
}
