import { DAY, HOUR, positionAt, readTimes } from '@undula/calendar/internal';
import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import {
  attempt,
  checkInteger,
  describe,
  failure,
  invalidArgument,
  toColumns,
} from '@undula/linalg-core/internal/checks';
import { argument, phrase, writeText } from '@undula/linalg-core/internal/notices';
import { type Calendar, hasDates, nameTime } from '../inputs/calendar.js';
import type { EffectOptions } from './options.js';

/** The times that count. */
export interface Span {
  readonly from: number;
  /** Just after the last. */
  readonly end: number;
  /** Whether the change came between two times, so that it may have touched the one before `from`. */
  readonly isBetween: boolean;
}

/** Where a date, or a time as the axis spells it, stands on the axis. */
function readPosition(name: string, time: unknown, calendar: Calendar): number {
  const { axis, placed } = calendar;
  if (typeof time !== 'string' && !(time instanceof Date))
    throw invalidArgument(name, 'an index or a date', time);
  if (!axis || !placed)
    throw failure(
      'INVALID_ARGUMENT',
      phrase`${argument(name)} is ${describe(time)}, but the series has no dates.`,
      { option: 'start' },
    );
  const dated = hasDates(calendar);
  const isNumbered = !dated && axis.spelling !== 'duration';
  // A year stands for its first day.
  const text = dated && /^\d{4}$/.test(String(time)) ? `${String(time)}-01-01` : time;
  const cell = isNumbered && /^-?\d+(\.\d+)?$/.test(String(text)) ? Number(text) : text;
  const read = attempt(() =>
    readTimes(toColumns(name, { [name]: [cell] }), [name], {
      timeZone: dated ? axis.timeZone : undefined,
      spelling: isNumbered ? 'plain' : undefined,
      notify: () => undefined,
    }),
  );
  const kind = dated ? 'date' : isNumbered ? 'number' : 'duration';
  if (read instanceof UndulaError || read.kind !== kind || Number.isNaN(read.values[0]))
    throw invalidArgument(name, writeText(phrase`a time such as ${nameTime(calendar, 0)}`), time);
  return kind === 'duration' ? read.values[0] / HOUR : read.values[0];
}

/** Reads `from` and `to`. A date between two times stands for the later as `from`, and the earlier as `to`. */
export function findSpan(
  { from, to }: Pick<EffectOptions, 'from' | 'to'>,
  calendar: Calendar,
  length: number,
): Span {
  const { axis } = calendar;
  const positions = axis ? range(length + 1).map((time) => positionAt(axis, time)) : [];
  const slack = hasDates(calendar) ? 0 : 1e-3 * (positions[1] - positions[0]);
  const refuse = (name: string, time: unknown) =>
    failure(
      'INVALID_ARGUMENT',
      phrase`${argument(name)} is ${describe(time)}, but the series runs from ${nameTime(calendar, 0)} to ${nameTime(calendar, length - 1)}.`,
    );

  let [first, isBetween] = [0, false];
  if (typeof from === 'number') first = checkInteger('from', from, 0);
  else {
    const position = readPosition('from', from, calendar);
    first = positions.findIndex((each) => each >= position - slack);
    isBetween = positions[first] > position + slack;
  }
  if (first <= 0 || first >= length) throw refuse('from', from);

  let last = length - 1;
  if (typeof to === 'number') last = checkInteger('to', to, 0);
  else if (to != null) {
    // A day with no clock time counts whole.
    const rest = typeof to === 'string' && /^\d{4}-\d\d-\d\d$/.test(to) ? DAY - 1 : slack;
    const position = readPosition('to', to, calendar) + rest;
    last = positions.findLastIndex((each) => each <= position);
  }
  if (last >= length) throw refuse('to', to);
  if (last < first)
    throw failure(
      'INVALID_ARGUMENT',
      phrase`${argument('to')} is ${describe(to)}, which is before the first time that counts, ${nameTime(calendar, first)}.`,
    );
  return { from: first, end: last + 1, isBetween };
}
