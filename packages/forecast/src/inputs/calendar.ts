import { alignByTime, seasonsOf, timeAt, type TimeAxis } from '@undula/calendar';
import { DAY, positionAt } from '@undula/calendar/internal';
import { UndulaError } from '@undula/linalg-core';
import { invalidArgument, isRecord } from '@undula/linalg-core/internal/checks';
import { atTime, type Message, writeText } from '@undula/linalg-core/internal/notices';
import type { AutoOptions } from './options.js';

/** A Monday, and the first of a year: it stands in where only the step is known. */
const ANY_START = '2001-01-01';

/** When the values were taken, as far as that is known. */
export interface Calendar {
  readonly axis: TimeAxis | null;
  /** Whether the axis has the true start. */
  readonly placed: boolean;
}

export function readCalendar({ axis, step, start, timeZone }: AutoOptions): Calendar {
  if (axis != null) {
    if (step != null || start != null || timeZone != null)
      throw new UndulaError(
        'INVALID_ARGUMENT',
        'Give axis, or else step, start and timeZone, but not both.',
      );
    if (!isRecord(axis) || !(axis.step > 0))
      throw invalidArgument('axis', 'what alignByTime gives', axis);
    return { axis: { ...axis }, placed: true };
  }
  if (step == null && start == null) return { axis: null, placed: false };
  if (step == null && typeof start !== 'number')
    throw new UndulaError('INVALID_ARGUMENT', 'A start needs a step too, such as day or month.', {
      remedy: { option: 'step' },
    });
  const first = start ?? (typeof step === 'number' ? 0 : ANY_START);
  const aligned = alignByTime({ start: [first] }, 'start', {
    step: step ?? 1,
    timeZone: start == null ? undefined : timeZone,
  });
  return { axis: aligned.axis, placed: start != null };
}

/** A time in a message: its date, or else its index, which a caller who knows the dates can replace. */
export function nameTime({ axis, placed }: Calendar, time: number): Message {
  return axis && placed ? String(timeAt(axis, time)) : atTime(time);
}

export const labelTime = (calendar: Calendar, time: number): string =>
  writeText(nameTime(calendar, time));

/** The seasons that the calendar has. Where it has none, as for years, the data may still show a cycle. */
export function calendarPeriods({ axis }: Calendar): number[] | undefined {
  const periods = axis && !isNumbered(axis) ? seasonsOf(axis).map(({ period }) => period) : [];
  return periods.length > 0 ? periods : undefined;
}

const isNumbered = ({ unit, spelling }: TimeAxis) => unit === 'number' && spelling !== 'duration';

/** The season of plain numbers that may be years with fractions. It holds unless the data show another period. */
export const numberedPeriod = ({ axis }: Calendar): number | undefined =>
  axis && isNumbered(axis) ? seasonsOf(axis).at(0)?.period : undefined;

/** Whether the step is shorter than a month. */
export const isFine = ({ axis }: Calendar): boolean => axis?.unit === 'millisecond';

export const hasDates = ({ axis, placed }: Calendar): boolean =>
  placed && axis !== null && axis.unit !== 'number' && axis.spelling !== 'duration';

export const isDaily = (calendar: Calendar): boolean =>
  hasDates(calendar) && isFine(calendar) && calendar.axis?.step === DAY;

const knownDays = new WeakMap<Calendar, number[]>();

/** The day of each time from 0 to at least `length` − 1, counted from 1970. The calendar must have dates. */
export function dayNumbers(calendar: Calendar, length: number): readonly number[] {
  const days = knownDays.get(calendar) ?? [];
  knownDays.set(calendar, days);
  while (days.length < length)
    days.push(Math.floor(positionAt(calendar.axis as TimeAxis, days.length) / DAY));
  return days;
}

const knownDates = new WeakMap<Calendar, number[]>();

/** The day of the month of the same times. */
export function daysOfMonth(calendar: Calendar, length: number): readonly number[] {
  const [days, dates] = [dayNumbers(calendar, length), knownDates.get(calendar) ?? []];
  knownDates.set(calendar, dates);
  while (dates.length < length) dates.push(new Date(days[dates.length] * DAY).getUTCDate());
  return dates;
}
