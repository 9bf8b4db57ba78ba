import { formatClock } from './format-clock.js';

/** A local time with its offset from UTC, in milliseconds, and its zone. A plain date has neither. */
export function withZone(local: string, offset?: number, zone?: string): string {
  if (!local.includes('T')) return local;
  const ahead =
    offset === undefined
      ? ''
      : (offset < 0 ? '-' : '+') + formatClock(Math.abs(offset)).replace(/:00$/, '');
  return local + ahead + (zone === undefined ? '' : `[${zone}]`);
}
