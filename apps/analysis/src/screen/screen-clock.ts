import { differences } from '@undula/calendar/internal';
import { describe } from '@undula/linalg-core/internal/checks';
import { argument, note, phrase, warning } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { splitTimeName, timesInNames } from '@undula/tables/internal';
import { usageError } from '../errors/usage-error.js';
import type { DatedNotice } from '../notices/dated-notice.js';

export interface ScreenClockFlags {
  readonly period?: number | string;
  readonly times?: readonly number[];
  readonly nPeriods?: number;
}

interface ScreenClock {
  readonly period?: number | readonly number[];
  readonly timePoints?: readonly number[];
}

const HOURS_A_DAY = 24;
const FOR_ANOTHER = { option: 'period', when: 'If it is not' };

/** The period and the times of a table with these columns. A guess adds a warning. */
export function screenClock(
  columns: readonly string[],
  flags: ScreenClockFlags,
  notices: DatedNotice[],
): ScreenClock {
  const period = typeof flags.period === 'string' ? periodRange(flags.period) : flags.period;
  if (flags.nPeriods !== undefined) return { period, timePoints: flags.times };
  if (period !== undefined) return { period, timePoints: flags.times ?? labelTimes(columns) };
  const parts = columns.map(splitTimeName);
  const timePoints = flags.times ?? (parts.every(Boolean) ? labelTimes(columns) : undefined);
  if (!timePoints) return takeInOrder(columns, notices);
  const distinct = [...new Set(timePoints)].sort((a, b) => a - b);
  const [first, last] = [distinct[0], distinct[distinct.length - 1]];
  const radians = first >= 0 && last <= 2 * Math.PI + 1e-4 && !distinct.every(Number.isInteger);
  if (distinct.length < 2 || radians) return { timePoints };
  const record = ((last - first) * distinct.length) / (distinct.length - 1);
  const inHours = !flags.times && parts.some((part) => part?.hours === 1);
  if (inHours && (record >= HOURS_A_DAY || columns.every((name) => /[cz]t/i.test(name)))) {
    notices.push(
      note('GUESSED_PERIOD', 'The names count hours, so the period is 24.', {
        remedy: FOR_ANOTHER,
      }),
    );
    return { period: HOURS_A_DAY, timePoints };
  }
  const step = record / distinct.length;
  if (
    !flags.times &&
    columns.every((name) => /^t/i.test(name)) &&
    step > 1 &&
    record % HOURS_A_DAY === 0
  ) {
    notices.push(
      warning('GUESSED_PERIOD', 'The names were taken to count hours, and the period to be 24.', {
        remedy: FOR_ANOTHER,
      }),
    );
    return { period: HOURS_A_DAY, timePoints };
  }
  notices.push(
    warning('ONE_CYCLE', `The record, ${formatNumber(record)} long, was taken as one cycle.`, {
      remedy: FOR_ANOTHER,
    }),
  );
  return { period: record, timePoints };
}

/** Samples that name no times are one even cycle, unless numbers in their names run in another order. */
function takeInOrder(columns: readonly string[], notices: DatedNotice[]): ScreenClock {
  const numbers = columns.map((name) => Number(/\d+(?=\D*$)/.exec(name)?.[0]));
  const unnamed = columns.find((name) => !splitTimeName(name)) ?? '';
  if (differences(numbers).some((change) => change < 0)) throw namesNoTime(unnamed);
  notices.push(
    warning(
      'ONE_CYCLE',
      `Names such as ${describe(unnamed)} give no times, so the samples were taken in order, as one even cycle.`,
      {
        remedy: { option: 'times', when: "To give each column's time" },
      },
    ),
  );
  return {};
}

function periodRange(text: string): number[] {
  const range = text.split(/[,:]/).map(Number);
  if (range.length === 2 && range.every(Number.isFinite)) return range;
  throw usageError(
    phrase`${argument('period')} must be a plain number, in the unit of the times, or a range such as 20,28.`,
  );
}

function labelTimes(names: readonly string[]): number[] {
  return timesInNames(names).map((time, j) => {
    if (time !== undefined) return time;
    throw namesNoTime(names[j]);
  });
}

export const namesNoTime = (column: string) =>
  usageError(`The column ${describe(column)} does not name a time.`, {
    option: 'times',
    when: "To give each column's time",
    otherwise: { option: 'id', value: column, when: 'If it names the series' },
  });
