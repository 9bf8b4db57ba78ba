import type { Cell } from '@undula/linalg-core';

const CLOCK =
  /^['[]*(?:(\d{4}-\d\d-\d\d)[T ])?(?:(\d+):)?(\d+):(\d\d(?:[.,]\d+)?)(?:Z|[+-]\d\d:?\d\d)?[\]']*$/;

/** A time such as `2024-01-15T12:00:00.007` or `0:01.250` in seconds, or NaN. */
export function readSeconds(cell: Cell): number {
  const parts: (string | undefined)[] | null = typeof cell === 'string' ? CLOCK.exec(cell) : null;
  if (!parts) return NaN;
  const [, day, hours = 0, minutes, seconds = ''] = parts;
  const midnight = day ? Date.parse(day) / 1000 : 0;
  return midnight + 3600 * Number(hours) + 60 * Number(minutes) + Number(seconds.replace(',', '.'));
}
