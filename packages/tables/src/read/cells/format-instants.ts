import { formatDates } from '@undula/calendar/internal';
import type { Settings } from '../read-options.js';
import { offsetIn } from './offset-in.js';
import { withZone } from './with-zone.js';

/** Milliseconds since 1970 as the clocks of a known zone, or of a fixed offset, showed them. */
export function formatInstants(
  times: readonly (number | null)[],
  zone: string,
  { keepZones }: Settings,
): (string | null)[] {
  const offsetAt = offsetIn(zone);
  const offsets = times.map((time) => (time === null ? 0 : (offsetAt?.(time) ?? 0)));
  const local = formatDates(times.map((time, i) => (time === null ? null : time + offsets[i])));
  if (!keepZones) return local;
  const name = /^[-+]/.test(zone) ? undefined : zone;
  return local.map((text, i) => text && withZone(text, offsets[i], name));
}
