import type { Notice } from '@undula/linalg-core';
import { listPhrases, phrase, warning } from '@undula/linalg-core/internal/notices';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import {
  extent,
  findWildValues,
  observed,
  wildValueNotices,
} from '@undula/linalg-core/internal/statistics';
import { nameTime } from '../inputs/calendar.js';
import { isBorrowed } from '../model/calendar-regressors.js';
import { usableValues } from '../model/prepared.js';
import { buildRegressors } from '../model/regressors.js';
import { closedTimes } from '../model/times.js';
import { FEW_VALUES } from '../tuning.js';
import { borrowingNotices, covariateNotices, regionNotices } from './driver-notices.js';
import { type Fitted, forecastingFit } from './fitted.js';
import { regimeNotices } from './regime-notices.js';
import { seasonName } from './words.js';

const byTime = <T extends { time: number }>(found: readonly T[]) =>
  found.toSorted((a, b) => a.time - b.time);

function outlierNotices({ problem: { y, name, calendar }, findings }: Fitted): Notice[] {
  const times = byTime(findings.outliers).map(({ time }) => time);
  if (times.length === 0) return [];
  const named = times.map(
    (time) => phrase`${formatNumber(y[time])} at ${nameTime(calendar, time)}`,
  );
  const doubt =
    times.includes(findings.to - 1) && !findings.doubt
      ? ' If the last value is the start of a new level, the forecast is wrong.'
      : times.length > 3
        ? ' The intervals do not allow for more of them.'
        : '';
  return [
    warning(
      'OUTLIERS',
      phrase`Set aside ${counted(times.length, 'outlier')} of ${name}: ${listPhrases(named, 20)}.${doubt}`,
      {
        times,
        remedy: { option: 'clean', value: false, when: 'To keep such values' },
      },
    ),
  ];
}

function shiftNotices({ problem: { name, calendar }, findings }: Fitted): Notice[] {
  const shifts = byTime(findings.shifts);
  if (shifts.length === 0) return [];
  const moves = shifts.map(
    ({ time, size }) => phrase`${size > 0 ? 'jumped' : 'dropped'} at ${nameTime(calendar, time)}`,
  );
  return [
    warning(
      'LEVEL_SHIFT',
      phrase`The level of ${name} ${listPhrases(moves, 20)}. The forecast goes on from the latest level, and does not allow for another such shift.`,
      { times: shifts.map(({ time }) => time) },
    ),
  ];
}

/** The wild values that were not set aside, and that no covariate or holiday marks. */
function keptWildNotices({ problem, findings }: Fitted, usable: Float64Array): Notice[] {
  const { from, to, counts, outliers, shifts } = findings;
  const kept = findWildValues(usable, counts).filter(
    (t) => ![...outliers, ...shifts].some(({ time }) => time === from + t),
  );
  const regressors = kept.length > 0 ? buildRegressors(problem, findings, from, to) : [];
  const wild = kept
    .filter((t) => regressors.every(({ values }) => Math.abs(values[t]) < 1))
    .map((t) => ({ time: from + t, value: usable[t] }));
  const notices = wildValueNotices(problem.name, wild, (time) => nameTime(problem.calendar, time));
  // Whoever asks to keep such values knows of them.
  return problem.clean ? notices : notices.map((notice) => ({ ...notice, severity: 'note' }));
}

function lengthNotices({ problem, findings }: Fitted, values: Float64Array): Notice[] {
  const { name, calendar } = problem;
  const { from, to, periods, borrowed } = findings;
  if (borrowed) return [];
  const [low, high] = extent(values);
  if (low === high)
    return [
      warning(
        'CONSTANT_SERIES',
        `Every value of ${name} is ${formatNumber(low)}, so nothing says how it might vary.`,
      ),
    ];
  if (values.length < FEW_VALUES)
    return [
      warning(
        'FEW_VALUES',
        `${name} has only ${counted(values.length, 'value')}, so the forecast and its intervals are rough.`,
      ),
    ];
  if (
    periods.length === 0 ||
    to - from >= 2 * periods[0] ||
    isBorrowed(problem, findings, periods[0])
  )
    return [];
  const result =
    to - from > periods[0] ? 'a season is hard to tell from a trend' : 'the forecast has no season';
  return [
    warning(
      'SHORT_FOR_SEASON',
      `${name} spans less than two cycles of its season (${seasonName(calendar, periods[0])}), so ${result}.`,
    ),
  ];
}

function endNotices({ problem, findings: { to, closures, doubt } }: Fitted): Notice[] {
  const { name, calendar, y } = problem;
  if (doubt?.ratio === 0 || !closedTimes(problem, closures, to, y.length).includes(0)) return [];
  return [
    warning(
      'MISSING_END',
      phrase`The last value of ${name} that can be used is at ${nameTime(calendar, to - 1)}. The forecast begins at ${nameTime(calendar, y.length)}.`,
      { times: [to - 1] },
    ),
  ];
}

/** Reasons to doubt any forecast from this fit. */
export function fitNotices(whole: Fitted): Notice[] {
  const fitted = forecastingFit(whole);
  const { from, to, change } = fitted.findings;
  const borrowing = borrowingNotices(fitted);
  const usable = usableValues(fitted.problem, fitted.findings, from, to);
  return [
    ...regimeNotices(whole),
    ...borrowing,
    ...(change ? [] : lengthNotices(fitted, observed(usable))),
    ...endNotices(fitted),
    ...outlierNotices(fitted),
    ...shiftNotices(fitted),
    ...keptWildNotices(fitted, usable),
    ...covariateNotices(fitted),
    ...regionNotices(fitted),
  ];
}
