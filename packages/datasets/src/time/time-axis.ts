/** Evenly spaced times, as plain data. */
export interface TimeAxis {
  /** The time of index 0: a number, or an ISO 8601 date. */
  readonly first: number | string;
  /** The distance between neighbours, in `unit`s. */
  readonly step: number;
  /** Plain numbers, fixed spans of time, calendar months, or the last days of calendar months. */
  readonly unit: 'number' | 'millisecond' | 'month' | 'monthEnd';
}

export const DAY = 86_400_000;

/** A date without a zone is taken as UTC, so that no clock change can upset its steps. */
export function toDate(iso: string): Date {
  return new Date(/T[\d:.]+$/.test(iso) ? `${iso}Z` : iso);
}

export const monthsOf = (date: Date): number => date.getUTCFullYear() * 12 + date.getUTCMonth();

/** The time at any index of an axis, the future included: a number, or an ISO 8601 date. */
export function timeAt({ first, step, unit }: TimeAxis, index: number): number | string {
  if (typeof first === 'number') return Number((first + step * index).toPrecision(15));
  const date = toDate(first);
  if (unit === 'millisecond') date.setTime(date.getTime() + step * index);
  else if (unit === 'month') date.setUTCMonth(date.getUTCMonth() + step * index);
  else date.setUTCMonth(date.getUTCMonth() + step * index + 1, 0);
  const wholeDays = unit !== 'millisecond' || step % DAY === 0;
  return date
    .toISOString()
    .replace(wholeDays ? /(T00:00:00)?\.000Z$/ : /\.000Z$/, '')
    .replace(/Z$/, '');
}

/** The index of a time, which is fractional if it is not on the axis. */
export function indexOn(axis: TimeAxis, time: number | string): number {
  const { first, step, unit } = axis;
  if (typeof first === 'number' || typeof time === 'number')
    return (Number(time) - Number(first)) / step;
  if (unit === 'millisecond') return (toDate(time).getTime() - toDate(first).getTime()) / step;
  const index = (monthsOf(toDate(time)) - monthsOf(toDate(first))) / step;
  return toDate(String(timeAt(axis, Math.round(index)))).getTime() === toDate(time).getTime()
    ? index
    : Math.floor(index) + 0.5;
}
