import { failure } from '@undula/linalg-core/internal/checks';
import { type Notify, warning } from '@undula/linalg-core/internal/notices';
import type { TimeAxis } from '../axis/time-axis.js';
import {
  utcDate,
  formatDate,
  formatOffset,
  HOUR,
  modulo,
  monthIndex,
  timeOfWeek,
  toDate,
  WEEK,
} from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';
import { Zone } from '../dates/zone.js';
import type { Times } from '../spellings/read-times.js';
import type { Step } from '../spellings/step.js';
import { commonStep, evenStep } from './even-step.js';
import { findDateAxis, isConvincing, withoutClosedTimes } from './find-axis.js';
import { workingDays } from './open-times.js';

export interface AxisChoice {
  readonly step: Step | undefined;
  /** Whether several rows may share a step. */
  readonly merging: boolean;
  readonly notify: Notify;
}

export function distinct(values: readonly number[]): number[] {
  // Times mostly come in order, and a typed array's sort does not notice.
  if (values.length > 1 && values.every((value, i) => i === 0 || values[i - 1] < value))
    return [...values];
  const sorted = new Float64Array(values).sort();
  const kept: number[] = [];
  for (const value of sorted) if (!Number.isNaN(value) && value !== kept.at(-1)) kept.push(value);
  return kept;
}

/** The axis that the times suggest, or that of the step that was given. */
export function chooseAxis(times: Times, choice: AxisChoice): TimeAxis {
  const { spelling, timeZone } = times;
  const axis = times.kind === 'date' ? dateAxis(times, choice) : numberAxis(times, choice);
  return { ...(timeZone && { timeZone }), ...axis, ...(spelling && { spelling }) };
}

const mismatch = (kind: string) =>
  failure('INVALID_ARGUMENT', `The times are ${kind}, which that step does not suit.`, {
    option: 'step',
    value: null,
  });

function numberAxis({ kind, values }: Times, { step, merging }: AxisChoice): TimeAxis {
  const sorted = distinct(values);
  const found: TimeAxis = { first: sorted[0], step: evenStep(sorted), unit: 'number' };
  if (!step || step.kind === 'auto') return found;
  if (step.kind !== (kind === 'number' ? 'number' : 'millisecond') || !('size' in step)) {
    // A name such as month says only what a step of plain numbers stands for.
    if (kind === 'number' && !merging) return found;
    throw mismatch(kind === 'number' ? 'plain numbers' : 'durations');
  }
  const first = merging ? Math.floor(sorted[0] / step.size) * step.size : sorted[0];
  return { first, step: step.size, unit: 'number', between: merging ? 'within' : 'nearest' };
}

function dateAxis(times: Times, choice: AxisChoice): TimeAxis {
  const { step } = choice;
  const dates = distinct(times.values);
  const weeks = times.spelling === 'week52' ? 52 : times.spelling === 'week53' ? 53 : 0;
  const found: TimeAxis = weeks
    ? { first: formatDate(dates[0]), step: WEEK, unit: 'millisecond', weeksAYear: weeks }
    : findDateAxis(dates);
  if (step?.kind === 'weekday') return weekdayAxis(dates);
  if (step?.kind === 'open' || step?.kind === 'auto') {
    const closed = withoutClosedTimes(found, dates);
    if (closed && (step.kind === 'open' || isConvincing(closed, dates))) return closed;
  }
  const axis = step && 'size' in step ? givenAxis(found, dates, step, choice.merging) : found;
  return onInstants(axis, times, choice) ?? axis;
}

function weekdayAxis(dates: readonly number[]): TimeAxis {
  const clock = dates.every((date) => modulo(date - dates[0], DAY) === 0)
    ? modulo(dates[0], DAY)
    : 0;
  const open = workingDays(dates).map((day) => day * DAY + clock);
  const first = formatDate(dates[0] - modulo(dates[0], DAY) + clock);
  return { first, step: DAY, unit: 'millisecond', open, between: 'within' };
}

/** The data's own days are kept where they lie on the step. Otherwise steps begin at midnight, on Monday or on the 1st. */
function givenAxis(
  found: TimeAxis,
  dates: readonly number[],
  step: Extract<Step, { size: number }>,
  merging: boolean,
): TimeAxis {
  const { kind, size } = step;
  if (kind === 'number') throw mismatch('dates');
  const [first] = dates;
  if (kind === 'month') {
    const onMonths = found.unit !== 'millisecond' && (found.monthDays?.days.length ?? 1) === 1;
    if (onMonths && found.step % size === 0) return { ...found, step: size, between: 'within' };
    const months = monthIndex(first) - (12 % size === 0 ? modulo(monthIndex(first), size) : 0);
    return {
      first: formatDate(utcDate(0, months, 1)),
      step: size,
      unit: 'month',
      between: 'within',
    };
  }
  if (found.weeksAYear && size === WEEK) return found;
  const between = merging || size >= DAY ? 'within' : 'nearest';
  const sinceBoundary =
    size % WEEK === 0
      ? timeOfWeek(first + (step.weeks === 'epiWeek' ? DAY : 0))
      : between === 'nearest'
        ? modulo(first + size / 2, size) - size / 2
        : modulo(first, DAY % size === 0 ? size : DAY);
  const onStep = commonStep(dates) % size === 0;
  return {
    first: formatDate(onStep ? first : first - sinceBoundary, size % DAY === 0),
    step: size,
    unit: 'millisecond',
    between,
  };
}

/** Steps within a day follow the instants across a clock change, unless the times keep to the local clock. */
function onInstants(
  axis: TimeAxis,
  { values, instants, timeZone }: Times,
  { step, notify }: AxisChoice,
): TimeAxis | undefined {
  if (!instants || axis.unit !== 'millisecond' || axis.step >= DAY) return undefined;
  if (values.some((value, row) => !Number.isNaN(value) && Number.isNaN(instants[row])))
    return undefined;
  const sorted = distinct(instants);
  const size = step && 'size' in step ? step.size : commonStep(sorted) || axis.step;
  if (
    size < axis.step ||
    (step && 'size' in step && size > HOUR && commonStep(sorted) % size !== 0)
  )
    return undefined;
  if (timeZone === undefined)
    notify(
      warning('TIMES_IN_UTC', 'The times have several offsets, and were put in UTC.', {
        remedy: { option: 'timeZone', when: 'For seasons to follow the local clock' },
      }),
    );
  const row = instants.indexOf(sorted[0]);
  const start = sorted[0] - (axis.between ? values[row] - toDate(String(axis.first)).getTime() : 0);
  const offset = Zone.named(timeZone ?? 'UTC').offsetAt(start);
  return {
    ...axis,
    first: formatDate(start + offset, false) + formatOffset(offset),
    step: size,
    timeZone: timeZone ?? 'UTC',
  };
}
