import type { Notice } from '@undula/linalg-core';
import { note, phrase, warning } from '@undula/linalg-core/internal/notices';
import { counted, formatNumber } from '@undula/linalg-core/internal/results';
import { observed } from '@undula/linalg-core/internal/statistics';
import { nameTime } from '../inputs/calendar.js';
import { type Fitted, forecastingFit } from './fitted.js';
import { listed, phaseName } from './words.js';

const KEEP = { option: 'clean', value: false, when: 'To keep such values' };

function changeNotices({
  problem: { y, name, calendar },
  findings: { from, doubt, change },
}: Fitted): Notice[] {
  if (change === 'growth')
    return [
      warning(
        'NEW_GROWTH',
        phrase`${name} has grown fast since ${nameTime(calendar, from)}. The forecast rests on that time alone, and cannot know when the growth will end.`,
        { times: [from], remedy: KEEP },
      ),
    ];
  const time = change === 'stop' ? from : doubt?.ratio === 0 ? doubt.time : undefined;
  if (time === undefined) return [];
  const rest = observed(y.subarray(time));
  const what =
    rest.length > 1 ? `last ${rest.length} values of ${name} are` : `last value of ${name} is`;
  const taken = doubt
    ? `The forecast gives a chance of ${percent(doubt.weight)} that it has stopped.`
    : 'The forecast takes it as stopped.';
  return [
    warning(
      'STOPPED',
      phrase`The ${what} ${rest.some(Boolean) ? 'near ' : ''}0 ${rest.length > 1 ? 'from' : 'at'} ${nameTime(calendar, time)}. ${taken} If such zeros are data still to come, leave them out.`,
      { times: [time] },
    ),
  ];
}

const percent = (share: number) => `${Math.round(100 * share)}%`;

function doubtNotices({
  problem: { name, calendar },
  findings: { doubt, shifts },
}: Fitted): Notice[] {
  if (!doubt || doubt.ratio === 0) return [];
  const { time, weight, ratio, offset } = doubt;
  const isTaken = shifts.some((shift) => shift.time === time);
  const isLow = ratio + offset < 1 !== isTaken;
  return [
    warning(
      'CHANGE_IN_DOUBT',
      phrase`It is too soon to tell whether the ${isLow ? 'fall' : 'rise'} of ${name} at ${nameTime(calendar, time)} will last. The forecast holds both outcomes, and gives that one a chance of ${percent(isTaken ? 1 - weight : weight)}.${isLow ? ' If the last value is incomplete, leave it out.' : ''}`,
      { times: [time] },
    ),
  ];
}

function omissionNotices({
  problem: { y, name, calendar },
  findings: { omitted, to, closures },
}: Fitted): Notice[] {
  const negative = omitted.filter((t) => y[t] < 0);
  const paused = omitted.filter((t) => y[t] >= 0 && t < to);
  const { since, period, phases } = closures;
  return [
    negative.length > 0 &&
      warning(
        'NEGATIVE_VALUES',
        phrase`Left out ${counted(negative.length, 'negative value')} of ${name}, first ${formatNumber(y[negative[0]])} at ${nameTime(calendar, negative[0])}, since it is otherwise never negative.`,
        { times: negative, remedy: KEEP },
      ),
    paused.length > 0 &&
      warning(
        'PAUSED',
        phrase`Left out ${counted(paused.length, 'value')} of ${name} from ${nameTime(calendar, paused[0])} to ${nameTime(calendar, paused[paused.length - 1])}, when it was paused or closed. The forecast does not allow for that to happen again.`,
        { times: paused, remedy: KEEP },
      ),
    since !== undefined &&
      note(
        'NEWLY_CLOSED',
        phrase`Since ${nameTime(calendar, since)}, ${name} has been 0 at every ${listed(phases.map((phase) => phaseName(calendar, period, phase)))}, and is forecast so.`,
        { times: [since], remedy: { ...KEEP, when: 'If that has ended' } },
      ),
  ].filter((notice) => notice !== false);
}

function boundNotices({ problem, findings: { upper }, increments }: Fitted): Notice[] {
  const { name } = problem;
  return [
    problem.upper === null &&
      upper < Infinity &&
      note(
        'FOUND_BOUND',
        `The forecast takes it that ${name} cannot pass ${formatNumber(upper)}.`,
        { remedy: { option: 'upper', value: Infinity, when: 'If it can' } },
      ),
    increments !== undefined &&
      note('RUNNING_TOTAL', `${name} never falls, so it is forecast by its increments.`),
  ].filter((notice) => notice !== false);
}

/** What was assumed of a series' bounds, stops and recent changes. */
export function regimeNotices(fitted: Fitted): Notice[] {
  const source = forecastingFit(fitted);
  return [
    ...boundNotices(fitted),
    ...changeNotices(source),
    ...doubtNotices(source),
    ...omissionNotices(source),
  ];
}
