import { alignByTime, type AlignedTable } from '@undula/calendar';
import {
  commonStep,
  DAY,
  differences,
  distinct,
  HOUR,
  partNamed,
  readTimes,
  type Times,
} from '@undula/calendar/internal';
import { type Remedy, UndulaError } from '@undula/linalg-core';
import { attempt, failure, listNames, toColumns } from '@undula/linalg-core/internal/checks';
import { note, warning } from '@undula/linalg-core/internal/notices';
import { mean } from '@undula/linalg-core/internal/statistics';
import { checkUnreadTimes, findTime, isOutOfOrder, ROW_ORDER } from '@undula/tables/internal';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { LeadTimeFlags, TimeFlags } from '../options/flags.js';
import type { Source } from './source.js';

interface OrderFlags extends TimeFlags, LeadTimeFlags {
  readonly by?: string;
  readonly period?: number | string;
  readonly nPeriods?: number;
}

/**
 * The flags with the time that a column holds, where none was named. Rows that already follow it,
 * one a step, are left as they are. `taken` are the model's own columns.
 */
export function withTime<Flags extends OrderFlags>(
  source: Source,
  flags: Flags,
  { taken, takesUnevenTimes = false }: { taken: readonly string[]; takesUnevenTimes?: boolean },
  notices: DatedNotice[],
): Flags {
  if (flags.time !== undefined || flags.rowOrder) return flags;
  const { sound } = source;
  const used = [...taken, flags.by].map((name) => name && source.find(name));
  const free = Object.keys(sound).filter(
    (name) => !used.includes(name) || typeof sound[name][0] === 'string',
  );
  const names = findTime(toColumns('table', sound), free);
  if (names.length === 0) {
    notices.push(
      ...checkRowOrder(
        source,
        free.filter((name) => !used.includes(name)),
      ),
    );
    return flags;
  }

  const { step, absent, aggregate, timeZone, period, by } = flags;
  const remedy = { option: 'time', value: names.join() };
  const use = (more: Partial<OrderFlags> = {}) => {
    notices.push(note('COLUMN_ROLES', `The time is ${listNames(names)}.`, { remedy: ROW_ORDER }));
    return { ...flags, time: names.join(), ...more };
  };
  if ((step ?? absent ?? aggregate ?? timeZone) !== undefined || /[a-z]/.test(String(period ?? '')))
    return use();

  const parts = by === undefined ? [source] : [...source.split([by]).values()];
  const all = parts.map((part) =>
    attempt(() => alignByTime(part.pick(names), names, { step: 'auto' })),
  );
  const error = all.find((each) => each instanceof UndulaError);
  const aligned = all.filter((each): each is AlignedTable => !(each instanceof UndulaError));
  // The totals of calendar weeks and months need the dates.
  const needsDates = typeof flags.leadTime === 'string';
  if (!error && !needsDates && aligned.every(({ rows }) => rows.every((row, i) => row === i))) {
    notices.push(describeSteps(names, aligned[0], period, remedy));
    return flags;
  }
  const isFree = takesUnevenTimes && flags.nPeriods === undefined;
  if (!error) return use(isFree || !aligned[0].axis.open ? {} : { step: 'auto' });

  const times = readTimes(toColumns('table', parts[0].pick(names)), names, {
    notify: () => undefined,
  });
  // An hour or a month that comes round again is no axis.
  const isCyclic =
    times.kind === 'number' && partNamed(names[0]) !== 'year' && partNamed(names[0]) !== undefined;
  if (isFree) return use(guessHours(times, period, notices));
  const problem = `The rows cannot be put in the order of ${listNames(names)}. ${error.message}`;
  const otherwise = { ...remedy, when: 'To have them put on steps', otherwise: error.remedy };
  if (!isCyclic && isOutOfOrder(times.values.map((time) => [time])))
    throw failure('INVALID_DATA', problem, { ...ROW_ORDER, otherwise });
  const message = `${problem} So each row is taken as a step.`;
  notices.push(
    isCyclic
      ? note('ROWS_AS_STEPS', message)
      : warning('ROWS_AS_STEPS', message, { remedy: { ...ROW_ORDER, otherwise } }),
  );
  return flags;
}

/** The doubts about taking the rows in order, where no column of times could be read. */
export function checkRowOrder(source: Source, free: readonly string[]): DatedNotice[] {
  for (const { error, kind } of source.faults.values())
    if (kind === 'date')
      throw failure(error.code, error.message, { ...ROW_ORDER, ...error.remedy });
  return checkUnreadTimes(source.sound, free);
}

/** Rows that follow their times count the steps. A period then counts rows, which may not be what was meant. */
function describeSteps(
  names: readonly string[],
  { axis, rows }: AlignedTable,
  period: unknown,
  remedy: Remedy,
): DatedNotice {
  const { step, unit, first, spelling } = axis;
  const isClock = unit === 'millisecond' || spelling === 'duration';
  const couldBeTime = isClock
    ? step < DAY && step !== HOUR && period === 24
    : unit === 'number' &&
      step !== 1 &&
      Number(first) < 1000 &&
      Number(period) > 2 * step &&
      Number(period) <= step * rows.length;
  if (!couldBeTime)
    return note('ROWS_AS_STEPS', `The rows follow ${listNames(names)}, and are counted from 0.`, {
      remedy: { ...remedy, when: 'To use its times' },
    });
  return warning(
    'PERIOD_IN_STEPS',
    `The period counts rows, and not ${isClock ? 'hours' : `units of ${listNames(names)}`}.`,
    {
      remedy: isClock
        ? { option: 'period', value: '24h', when: 'For a day' }
        : { ...remedy, when: 'For those' },
    },
  );
}

/** Uneven times within the day have no step for a plain period to count. */
function guessHours(
  { kind, values }: Times,
  period: unknown,
  notices: DatedNotice[],
): { period?: string } {
  const gaps = differences(distinct(values));
  if (
    kind === 'number' ||
    typeof period !== 'number' ||
    mean(gaps) >= DAY ||
    commonStep(distinct(values)) === HOUR
  )
    return {};
  notices.push(
    warning('GUESSED_PERIOD', `The period was taken as ${period} hours.`, {
      remedy: { option: 'period', value: `${period}h`, when: 'If so' },
    }),
  );
  return { period: `${period}h` };
}
