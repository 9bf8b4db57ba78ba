import { UndulaError } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { describe, invalidArgument } from '@undula/linalg-core/internal/checks';
import { HOUR } from '../dates/dates.js';
import { formatIso, TO_SECOND } from '../dates/format-dates.js';
import { DAY } from '../dates/gregorian.js';

const PACKAGE = 'date-holidays';
/** Where it is looked for: the copy that `undula` and the command hold, then an installed one. */
const SOURCES = [`#${PACKAGE}`, PACKAGE];

/** What is used of date-holidays. */
interface Library {
  new (
    country?: string,
    state?: string,
    region?: string,
  ): {
    getCountries(): Record<string, string>;
    getStates(country: string): Record<string, string> | undefined;
    getRegions(country: string, state: string): Record<string, string> | undefined;
    getHolidays(
      year: number,
      language: string,
    ): { date: string; start: Date; end: Date; name: string; type: string; substitute?: boolean }[];
  };
}

/** A country's holiday, with its days counted from 1970. */
export interface CountryHoliday {
  readonly name: string;
  readonly days: number[];
  /** For a substitute day: the name of the holiday that it stands in for. */
  readonly standsFor?: string;
  /** The milliseconds of the day at which it begins and ends, if it is only a part. */
  readonly hours?: readonly [number, number];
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
  for (const source of SOURCES)
    try {
      const { url } = import.meta as { url: string };
      library ??= (globalThis as Host).process?.getBuiltinModule?.('module').createRequire(url)(
        source,
      ) as Library | undefined;
    } catch {
      // The error below says what to do.
    }
  if (library) return library;
  throw new UndulaError(
    'INVALID_ARGUMENT',
    `The holidays of a country need the package ${PACKAGE}. Install it, or import it from undula/holidays, and in a page or a bundle pass it to useHolidays; or give the dates.`,
  );
}

const splitCode = (code: string) => code.toUpperCase().split('-');

const knownRegions = new Map<string, string[]>();

/** The codes one level below a code, such as `GB-ENG` for `GB`. That of the empty code gives the countries. */
export function listRegions(code: string): string[] {
  const known = knownRegions.get(code);
  if (known) return known;
  const parts = code ? splitCode(code) : [];
  const index = new (load())();
  const [country, state] = parts;
  const below = [
    () => index.getCountries(),
    () => index.getStates(country),
    () => index.getRegions(country, state),
  ].at(parts.length);
  const codes = Object.keys(below?.() ?? {}).map((part) => [...parts, part].join('-'));
  knownRegions.set(code, codes);
  return codes;
}

function checkCode(code: string): void {
  const parts = splitCode(code);
  for (const i of parts.keys()) {
    const choices = listRegions(parts.slice(0, i).join('-'));
    if (choices.some((choice) => choice.toUpperCase() === parts.slice(0, i + 1).join('-')))
      continue;
    const advice =
      i === 0
        ? "Give a country's two letters, such as US, or a region such as DE-BY."
        : `${parts.slice(0, i).join('-')} has ${choices.length > 0 ? `the regions ${choices.join(', ')}` : 'no regions'}.`;
    throw new UndulaError(
      'INVALID_ARGUMENT',
      `There are no holidays for ${describe(code)}. ${advice}`,
    );
  }
}

const known = new Map<string, CountryHoliday[]>();

/** The public and bank holidays of a country such as `US`, or of a region such as `DE-BY`. */
export function countryHolidays(
  code: string,
  firstYear: number,
  lastYear: number,
): readonly CountryHoliday[] {
  const key = `${code} ${firstYear} ${lastYear}`;
  const holidays = known.get(key) ?? listHolidays(code, firstYear, lastYear);
  known.set(key, holidays);
  return holidays;
}

function listHolidays(code: string, firstYear: number, lastYear: number): CountryHoliday[] {
  checkCode(code);
  const calendar = new (load())(...(splitCode(code) as [string, string?, string?]));
  const byName = new Map<string, CountryHoliday>();
  for (let year = firstYear; year <= lastYear; year++)
    for (const { date, start, end, name, type, substitute } of calendar.getHolidays(year, 'en')) {
      if (type !== 'public' && type !== 'bank') continue;
      const length = end.getTime() - start.getTime();
      // `date` is on the country's own clock. A whole day has 23 hours when the clocks go forward.
      const begins = Date.parse(`${date.slice(0, 10)}T${date.slice(11, 19)}Z`);
      const day = Math.floor(begins / DAY);
      const hours =
        length < 22 * HOUR
          ? ([begins - day * DAY, begins - day * DAY + length] as const)
          : undefined;
      const standsFor = name.replace(/ \(substitute day\)$/, '');
      const key = `${name} ${String(hours)}`;
      const holiday = byName.get(key) ?? {
        name,
        days: [],
        ...(hours && { hours }),
        ...(substitute && standsFor !== name && { standsFor }),
      };
      holiday.days.push(...range(Math.max(1, Math.round(length / DAY)), day));
      byName.set(key, holiday);
    }
  const all = [...byName.values()];
  return all.map((holiday) =>
    holiday.hours && all.some((other) => other !== holiday && other.name === holiday.name)
      ? {
          ...holiday,
          name: `${holiday.name} from ${formatIso(holiday.hours[0], TO_SECOND).slice(11, 16)}`,
        }
      : holiday,
  );
}
