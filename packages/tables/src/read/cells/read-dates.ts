import { type DateParts, startOfDay } from '@undula/calendar/internal';
import type { Cell, Cells } from '../raw-table.js';
import type { Settings } from '../read-options.js';
import { classify } from './classify.js';

export type Order = NonNullable<Settings['dateOrder']>;

/** Two-digit years below this are of the 2000s, as in spreadsheets. */
const PIVOT = 30;

/** A column of dates, read in every order of day, month and year. It keeps no object for a cell. */
export interface Dates {
  /** Milliseconds since 1970 on the clock as written: NaN if there is no such day, and 0 for a missing cell. */
  readonly times: Record<Order, Float64Array>;
  readonly isMissing: Uint8Array;
  /** Minutes ahead of UTC, and IANA zones, for those cells that state them. */
  readonly offsets: (number | undefined)[];
  readonly zones: (string | undefined)[];
  /** The first cell whose spelling does not show its order, and the first that has no century. */
  firstUnordered?: number;
  firstShort?: number;
  /** Whether any time is not midnight. */
  hasClock: boolean;
}

/** Reads the dates that `split` knows. Gives instead the position of the first cell that is neither one nor missing. */
export function readDates(
  cells: Cells,
  split: (text: string) => DateParts | undefined,
): Dates | number {
  const [dmy, mdy, ymd] = [0, 1, 2].map(() => new Float64Array(cells.length));
  const isMissing = new Uint8Array(cells.length);
  const dates: Dates = {
    times: { dmy, mdy, ymd },
    isMissing,
    offsets: [],
    zones: [],
    hasClock: false,
  };
  let above: Cell | undefined;
  let date: DateParts | undefined;
  for (let i = 0; i < cells.length; i++) {
    const cell = cells.at(i);
    if (cell !== above) date = typeof cell === 'string' ? split(cell) : undefined;
    above = cell;
    if (date) record(dates, i, date);
    else if (classify(cell) === 'missing') isMissing[i] = 1;
    else return i;
  }
  return dates;
}

function record(dates: Dates, i: number, date: DateParts): void {
  const { dmy, mdy, ymd } = dates.times;
  ymd[i] = toTime(date, 'ymd');
  if (date.unordered) {
    dmy[i] = toTime(date, 'dmy');
    mdy[i] = toTime(date, 'mdy');
    dates.firstUnordered ??= i;
  } else dmy[i] = mdy[i] = ymd[i];
  if (date.offset !== undefined) dates.offsets[i] = date.offset;
  if (date.zone !== undefined) dates.zones[i] = date.zone;
  if (!date.hasCentury) dates.firstShort ??= i;
  if (date.clock > 0) dates.hasClock = true;
}

function toTime({ first, second, third, unordered, hasCentury, clock }: DateParts, order: Order) {
  const written = order === 'ymd' ? first : third;
  // Of unordered fields, only the last can have four digits.
  const isShort = !hasCentury || (unordered && order === 'ymd');
  const year = isShort ? written + (written < PIVOT ? 2000 : 1900) : written;
  const month = order === 'mdy' ? first : second;
  const day = order === 'dmy' ? first : order === 'mdy' ? second : third;
  return startOfDay(year, month, day) + clock;
}
