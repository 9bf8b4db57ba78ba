import type { TimeAxis } from '@undula/calendar';
import { type AutoOptions, type Holidays, useHolidays } from '@undula/forecast';
import { usageError } from '../../errors/usage-error.js';
import { list } from '../../options/list.js';
import type { AutoFlags } from './flags.js';

const COUNTRY = /^[a-z]{2}(-\w{1,12}){0,2}$/i;

/** The country or the dates that a text names, if it does. */
export function namedHolidays(text: string): Holidays | undefined {
  if (COUNTRY.test(text)) return text;
  return list(text).some((item) => /^\d{4}-\d\d-\d\d(T|$)/.test(item)) ? list(text) : undefined;
}

/** The library's options for the series of an axis. */
export async function autoOptions(
  { step, periods, clean, lower, upper, holidayDates: holidays, eventDates: events }: AutoFlags,
  axis: TimeAxis | null,
): Promise<Omit<AutoOptions, 'covariates' | 'start'>> {
  const dated = typeof axis?.first === 'string';
  if ((holidays ?? events) !== undefined && !dated)
    throw usageError(`${holidays === undefined ? 'Events' : 'Holidays'} need a column of dates.`, {
      option: 'time',
      when: 'To name it',
    });
  if (typeof holidays === 'string') useHolidays((await import('date-holidays')).default);
  // Where the times are plain numbers, or there are none, a step such as month tells the seasons.
  const named = typeof step === 'string' && step !== 'auto' && !dated && !axis?.spelling;
  return {
    ...(named ? { step } : { axis: axis ?? undefined }),
    periods,
    clean,
    lower,
    upper,
    holidays,
    events,
  };
}
