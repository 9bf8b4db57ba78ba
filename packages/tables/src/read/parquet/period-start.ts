import { DAY, HOUR, monthNumber, WEEKDAYS } from '@undula/calendar/internal';

const SPANS = new Map(
  Object.entries({ D: DAY, h: HOUR, H: HOUR, min: 6e4, T: 6e4, s: 1e3, S: 1e3 }),
);
const MONTHS_IN = new Map(Object.entries({ M: 1, Q: 3, Y: 12, A: 12 }));

/** The start of a period of pandas from its number, which counts from 1970. The frequency may name the month or the day that ends it. */
export function periodStart(frequency: string): ((count: number) => number) | undefined {
  const [unit, end = ''] = frequency.replace(/^\d+/, '').split('-');
  const [span, months] = [SPANS.get(unit), MONTHS_IN.get(unit)];
  if (span) return (count) => count * span;
  if (months) return (count) => Date.UTC(1970, count * months + (monthNumber(end) ?? 12) - 12);
  // 1970 began on a Thursday, three days after the first Monday.
  if (unit === 'B')
    return (count) => (7 * Math.floor((count + 3) / 5) + ((((count + 3) % 5) + 5) % 5) - 3) * DAY;
  const lastDay = WEEKDAYS.findIndex((day) => day.toUpperCase().startsWith(end));
  return unit === 'W' && lastDay >= 0
    ? (count) => (7 * (count - 1) + lastDay - 3) * DAY
    : undefined;
}
