import { range } from '@undula/linalg-core/internal/arrays';
import { extent } from '@undula/linalg-core/internal/statistics';
import { formatDate, formatDuration } from '../dates/dates.js';
import type { Times } from '../spellings/read-times.js';
import { distinct } from './choose-axis.js';
import { differences } from './even-step.js';

/** A stray time lies this many times further from the rest than any of them from the next. */
const FAR = 20;
const FEWEST_TIMES = 8;

/** The few first or last times that lie far from all the others, as a mistyped year does. */
export function findStrayTimes(values: readonly number[]): number[] {
  const times = distinct(values);
  if (times.length < FEWEST_TIMES) return [];
  const few = Math.min(5, Math.ceil(times.length / 50));
  const core = times.slice(few, -few);
  const [, widest] = extent(differences(core));
  const least = Math.max(FAR * widest, (core[core.length - 1] - core[0]) / 4);
  const isFar = (i: number) => times[i + 1] - times[i] > least;
  const before = range(few).findLast(isFar) ?? -1;
  const after = range(few, times.length - 1 - few).find(isFar) ?? times.length;
  return [...times.slice(0, before + 1), ...times.slice(after + 1)];
}

/** A time as it is shown, where there is no axis. */
export const formatTime = ({ kind }: Pick<Times, 'kind'>, time: number): string =>
  kind === 'date' ? formatDate(time) : kind === 'duration' ? formatDuration(time) : String(time);

/** The rows of those times, and the words that name them. */
export function findStrayRows(times: Times): { rows: number[]; words: string } {
  const strays = findStrayTimes(times.values);
  const rows =
    strays.length > 0
      ? range(times.values.length).filter((row) => strays.includes(times.values[row]))
      : [];
  const listed = strays.map((time) => formatTime(times, time)).join(' and ');
  return {
    rows,
    words: `${listed}, in data row ${rows[0] + 1}, ${strays.length > 1 ? 'lie' : 'lies'} far from all the other times`,
  };
}
