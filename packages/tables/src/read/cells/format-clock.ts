import { formatIso, TO_MILLISECOND, TO_SECOND } from '@undula/calendar/internal';

/** Whole milliseconds as `HH:MM:SS`, with `.mmm` if needed. The hours may pass 24. */
export function formatClock(milliseconds: number): string {
  const size = Math.abs(milliseconds);
  const hours = String(Math.floor(size / 36e5)).padStart(2, '0');
  const rest = formatIso(size % 36e5, size % 1000 === 0 ? TO_SECOND : TO_MILLISECOND).slice(13);
  return (milliseconds < 0 ? '-' : '') + hours + rest;
}
