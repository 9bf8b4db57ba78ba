import { sum } from '@undula/linalg-core/internal/statistics';
import { HOUR, WEEK } from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';

const CLOCK =
  /^(-?)(?:(\d+) ?(?:days?,? |d |\.)\+?)?(\d+):([0-5]\d)(?::([0-5]\d(?:[.,]\d+)?))? ?(?:([ap])\.?m\.?)?$/i;
const ISO = /^P(?:([\d.]+)D)?(?:T(?:([\d.]+)H)?(?:([\d.]+)M)?(?:([\d.]+)S)?)?$/i;
const PART = /(-?\d+(?:\.\d+)?) ?([a-z]+) ?/giy;

const UNITS: readonly (readonly [RegExp, number])[] = [
  [/^(ms|millisec(ond)?s?)$/i, 1],
  [/^(s|secs?|seconds?)$/i, 1000],
  [/^(m|mins?|minutes?)$/i, 60_000],
  [/^(h|hrs?|hours?)$/i, HOUR],
  [/^(d|days?)$/i, DAY],
  [/^(w|wks?|weeks?)$/i, WEEK],
];

/** The milliseconds of a unit such as `min` or `hours`. */
export const unitLength = (unit: string): number | undefined =>
  UNITS.find(([pattern]) => pattern.test(unit))?.[1];

const total = (days: string, hours: number, minutes: string, seconds: string) =>
  Math.round(
    Number(days) * DAY +
      hours * HOUR +
      Number(minutes) * 60_000 +
      Number(seconds.replace(',', '.')) * 1000,
  );

/** The milliseconds of a time of day or a duration: 08:30, 8:30 pm, 44:00:00, 1 days 04:00:00, PT4H or 1h 30min. */
export function parseDuration(text: string): number | undefined {
  if (text.length > 40) return undefined;
  const clock = CLOCK.exec(text);
  if (clock) {
    const [, sign, days = '0', hours, minutes, seconds = '0', half] = clock;
    const hour = half ? (Number(hours) % 12) + (/p/i.test(half) ? 12 : 0) : Number(hours);
    return (sign ? -1 : 1) * total(days, hour, minutes, seconds);
  }
  const iso = /\d/.test(text) ? ISO.exec(text) : null;
  if (iso) {
    const [, days = '0', hours = '0', minutes = '0', seconds = '0'] = iso;
    return total(days, Number(hours), minutes, seconds);
  }
  const parts = [...text.matchAll(PART)];
  const span = sum(parts.map(([, count, unit]) => Number(count) * (unitLength(unit) ?? NaN)));
  const whole = parts.length > 0 && parts.map(([part]) => part).join('') === text;
  return whole && !Number.isNaN(span) ? Math.round(span) : undefined;
}
