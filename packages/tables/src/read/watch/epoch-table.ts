import { formatDates } from '@undula/calendar/internal';
import { describe } from '@undula/linalg-core/internal/checks';
import { type Order, readDates } from '../cells/read-dates.js';
import { splitDate } from '../cells/split-date.js';
import { invalidFile, noData } from '../file-errors.js';
import type { Cell, RawTable } from '../raw-table.js';

/** The moment that a header states, in milliseconds on the watch's clock. */
export function readStart(text: string, order: Order = 'dmy'): number {
  const dates = readDates([text.trim()], splitDate);
  const start = typeof dates === 'number' || dates.isMissing[0] ? NaN : dates.times[order][0];
  if (Number.isNaN(start))
    throw invalidFile(`The recording's start, ${describe(text.trim())}, is not a date and a time.`);
  return start;
}

/** The table of an export that states only its start and the seconds in an epoch. */
export function tabulateEpochs(
  start: number,
  epoch: number,
  columns: Readonly<Record<string, readonly Cell[]>>,
): RawTable {
  const [{ length }] = Object.values(columns);
  if (length === 0) throw noData();
  if (!(epoch > 0)) throw invalidFile("The file's header does not give the length of an epoch.");
  const time = formatDates(Array.from({ length }, (_, i) => start + 1000 * epoch * i));
  return {
    columns: Object.entries({ time, ...columns }).map(([name, cells]) => ({
      name,
      read: () => [...cells],
      first: cells[0],
    })),
  };
}
