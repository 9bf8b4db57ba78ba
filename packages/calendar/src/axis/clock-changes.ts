import type { ClockChange } from '@undula/linalg-core';
import { WEEK } from '../dates/dates.js';
import { DAY } from '../dates/gregorian.js';
import { Zone } from '../dates/zone.js';
import { makeGrid } from './grids.js';
import { followsInstants, type TimeAxis } from './time-axis.js';

/** Changes are listed this far beyond the data, for forecasts and updates. */
const AHEAD = 20 * 365 * DAY;

/** When the local clock jumps on an axis that follows the instants, over its first `length` times and 20 years more. */
export function findClockChanges(axis: TimeAxis, length: number): ClockChange[] {
  if (!followsInstants(axis) || axis.timeZone === 'UTC') return [];
  const [zone, grid] = [Zone.named(axis.timeZone ?? 'UTC'), makeGrid(axis)];
  const offsetAt = (index: number) => zone.offsetAt(grid.at(index));
  // Whole steps since the start, so that changes smaller than a step cancel.
  const shiftAt = (index: number) => Math.round((offsetAt(index) - offsetAt(0)) / axis.step);
  const stride = Math.ceil((2 * WEEK) / axis.step);
  const changes: ClockChange[] = [];
  for (let from = 0; from < length + AHEAD / axis.step; from += stride) {
    let [low, high] = [from, from + stride];
    const steps = shiftAt(high) - shiftAt(low);
    if (steps === 0) continue;
    while (high - low > 1) {
      const middle = Math.floor((low + high) / 2);
      if (shiftAt(middle) === shiftAt(low)) low = middle;
      else high = middle;
    }
    changes.push({ time: high, steps });
  }
  return changes;
}
