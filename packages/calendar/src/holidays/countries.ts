import { UndulaError } from '@undula/linalg-core';
import { describe, invalidArgument } from '@undula/linalg-core/internal/checks';
import { DAY } from '../dates/gregorian.js';

const PACKAGE = 'date-holidays';

/** What is used of date-holidays. */
interface Library {
  new (
    country?: string,
    state?: string,
  ): {
    getCountries(): Record<string, string>;
    getStates(country: string): Record<string, string> | undefined;
    getHolidays(
      year: number,
      language: string,
    ): { date: string; start: Date; end: Date; name: string; type: string }[];
  };
}

let library: Library | undefined;

/**
 * Supplies the package `date-holidays`, which knows the holidays of each country. Node loads it
 * when it is first needed, if it is installed. A web page must call this function before it names a
 * country.
 *
 * @param holidays - The default export of `date-holidays`.
 *
 * @example
 * ```ts
 * import { useHolidays } from 'undula/calendar';
 *
 * useHolidays((await import('date-holidays')).default);
 * ```
 */
export function useHolidays(holidays: unknown): void {
  if (typeof holidays !== 'function')
    throw invalidArgument('holidays', `the default export of ${PACKAGE}`, holidays);
  library = holidays as Library;
}

interface Host {
  readonly process?: {
    getBuiltinModule?(name: 'module'): { createRequire(url: string): (name: string) => unknown };
  };
}

function load(): Library {
  try {
    const { url } = import.meta as { url: string };
    library ??= (globalThis as Host).process?.getBuiltinModule?.('module').createRequire(url)(
      PACKAGE,
    ) as Library | undefined;
  } catch {
    // The error below says what to do.
  }
  if (library) return library;
  throw new UndulaError(
    'INVALID_ARGUMENT',
    `The holidays of a country need the package ${PACKAGE}. Install it, and in a page pass it to useHolidays; or give the dates.`,
  );
}

const known = new Map<string, Record<string, string[]>>();

/** The dates of the public holidays of a country such as `US`, or of a region such as `DE-BY`, by name. */
export function countryHolidays(
  code: string,
  firstYear: number,
  lastYear: number,
): Record<string, string[]> {
  const key = `${code} ${firstYear} ${lastYear}`;
  const dates = known.get(key) ?? listHolidays(code, firstYear, lastYear);
  known.set(key, dates);
  return dates;
}

function listHolidays(code: string, firstYear: number, lastYear: number): Record<string, string[]> {
  const Holidays = load();
  const [country, state] = code.toUpperCase().split('-') as [string, string?];
  const index = new Holidays();
  if (
    !Object.hasOwn(index.getCountries(), country) ||
    (state && !Object.hasOwn(index.getStates(country) ?? {}, state))
  )
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `There are no holidays for ${describe(code)}. Give a country's two letters, such as US, or a region such as DE-BY.`,
    );
  const calendar = new Holidays(country, state);
  const dates = new Map<string, string[]>();
  for (let year = firstYear; year <= lastYear; year++)
    for (const { date, start, end, name, type } of calendar.getHolidays(year, 'en')) {
      if (type !== 'public') continue;
      const length = Math.max(1, Math.round((end.getTime() - start.getTime()) / DAY));
      const first = Date.parse(date.slice(0, 10));
      const days = Array.from({ length }, (_, i) => new Date(first + i * DAY).toISOString());
      dates.set(name, [...(dates.get(name) ?? []), ...days]);
    }
  return Object.fromEntries(dates);
}
