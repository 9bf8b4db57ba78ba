import { indexOn, makeGrid } from '@undula/calendar/internal';
import { UndulaError } from '@undula/linalg-core';
import { describe, invalidArgument } from '@undula/linalg-core/internal/checks';
import { readCalendar } from '../inputs/calendar.js';
import type { AutoModelsOptions, AutoOptions } from '../inputs/options.js';

type Start = AutoOptions['start'];

/** The earliest start, and how many steps after it each of `count` series begins. */
export function alignStarts(
  { start, step, timeZone, axis }: AutoModelsOptions,
  count: number,
): { start: Start; offsets: number[] } {
  if (!Array.isArray(start))
    return { start: start as Start, offsets: new Array<number>(count).fill(0) };
  const starts = start as Start[];
  const grids = new Map(
    Array.from(new Set(starts), (own) => {
      const calendar = readCalendar({ start: own, step, timeZone, axis });
      if (starts.length !== count || !calendar.axis || own == null)
        throw invalidArgument('start', `one time, or ${count} of them`, start);
      return [own as Start, makeGrid(calendar.axis)] as const;
    }),
  );
  if (grids.size === 0) throw invalidArgument('start', `one time, or ${count} of them`, start);
  const [first, grid] = [...grids].reduce((a, b) => (b[1].at(0) < a[1].at(0) ? b : a));
  const offsets = starts.map((own) => {
    const offset = indexOn(grid, (grids.get(own) ?? grid).at(0));
    if (Math.abs(offset - Math.round(offset)) < 1e-6) return Math.round(offset);
    throw new UndulaError(
      'INVALID_DATA',
      `The start ${describe(own)} is not a whole number of steps after ${describe(first)}, so the series cannot be added.`,
    );
  });
  return { start: first, offsets };
}

/** The values from `offset` on, among `length` times that are otherwise missing. */
export function padValues(values: Float64Array, offset: number, length: number): Float64Array {
  const padded = new Float64Array(length).fill(NaN);
  padded.set(values, offset);
  return padded;
}
