import type { ReadFlags } from '@undula/analysis';
import { namedHolidays } from '@undula/analysis/forecast';
import type { Holidays } from '@undula/forecast';
import { type Cell, UndulaError } from '@undula/linalg-core';
import { describe, extendError } from '@undula/linalg-core/internal/checks';
import { fileReader } from './files.js';

const isDate = (cell: Cell) => typeof cell === 'string' && /^\d{4}-\d\d-\d\d(T|$)/.test(cell);

/** A file's column of dates. If it has a column of names too, each name gets an effect of its own. */
export async function readNamedDates(
  file: string,
  kind: 'holiday' | 'event',
  flags: ReadFlags,
): Promise<Record<string, string[]>> {
  const { dateOrder, encoding } = flags;
  const source = await fileReader(file, { dateOrder, encoding })({}, []);
  const dates = Object.values(source.table).find((cells) => cells.some(isDate));
  if (!dates)
    throw new UndulaError('INVALID_FILE', `${describe(file)} has no column of dates of ${kind}s.`);
  const label = source.labels.find((name) => source.table[name] !== dates);
  const byName = new Map<string, string[]>();
  for (const [row, date] of dates.entries()) {
    const name = String((label && source.table[label][row]) ?? kind);
    if (date != null) byName.set(name, [...(byName.get(name) ?? []), String(date)]);
  }
  return Object.fromEntries(byName);
}

/** What `--holidays` stands for. */
export async function readHolidays(text: string, flags: ReadFlags): Promise<Holidays> {
  try {
    return namedHolidays(text) ?? (await readNamedDates(text, 'holiday', flags));
  } catch (error) {
    const kinds =
      " --holidays takes a country's two letters, dates such as 2024-12-25, or a file of dates.";
    throw error instanceof UndulaError ? extendError(error, kinds) : error;
  }
}
