import { invalidArgument } from '@undula/linalg-core/internal/checks';

/** In seconds. */
export const [MINUTE, HOUR, DAY] = [60, 3600, 86_400];

/** Counts on even epochs. Times are seconds since the midnight before the first. */
export interface Epochs {
  readonly counts: Float64Array;
  readonly epoch: number;
  readonly offset: number;
}

const START =
  /^(?:(\d{4}-\d\d-\d\d)(?:[T ]|$))?(?:([01]?\d|2[0-3]):([0-5]\d)(?::([0-5]\d(?:\.\d+)?))?)?$/;

/** The first day, if it is known, and the time of that day. */
export function readStart(start: unknown): { date: string | undefined; offset: number } {
  const parts = typeof start === 'string' && start !== '' ? START.exec(start) : null;
  const [, date, hours = 0, minutes = 0, seconds = 0] = (parts ?? []) as (string | undefined)[];
  if (!parts || (date && new Date(`${date}T00:00Z`).toJSON()?.slice(0, 10) !== date))
    throw invalidArgument(
      'start',
      'a time on the wall clock, such as 2024-03-01T09:30 or 09:30',
      start,
    );
  return { date, offset: Number(hours) * HOUR + Number(minutes) * MINUTE + Number(seconds) };
}

/** A time of day in hours, as 07:45. */
export function formatClock(hours: number): string {
  return new Date(Math.round(60 * hours) * 6e4).toISOString().slice(11, 16);
}

/** A time in hours since the first midnight, as a date or else as the number of its day. */
export function formatMoment(hours: number, date: string | undefined): string {
  const day = Math.floor(Math.round(60 * hours) / 1440);
  const name = date
    ? new Date(Date.parse(date) + 1000 * DAY * day).toISOString().slice(0, 10)
    : `day ${day + 1}`;
  return `${name} ${formatClock(hours)}`;
}

/**
 * The mean count in each stretch of this width since the first midnight. One that has less than
 * half of its epochs is NaN. An epoch belongs where it starts.
 */
export function averageBins({ counts, epoch, offset }: Epochs, width: number): Float64Array {
  const place = (i: number) => Math.floor((offset + i * epoch) / width + 1e-9);
  const sums = new Float64Array(place(counts.length - 1) + 1);
  const present = new Uint32Array(sums.length);
  for (let i = 0; i < counts.length; i++) {
    if (Number.isNaN(counts[i])) continue;
    sums[place(i)] += counts[i];
    present[place(i)]++;
  }
  return sums.map((total, k) => (2 * present[k] * epoch >= width ? total / present[k] : NaN));
}
