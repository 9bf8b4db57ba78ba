import { observed } from '@undula/linalg-core/internal/statistics';
import type { Problem } from '../inputs/problem.js';
import { usableValues } from '../model/prepared.js';
import { CHANCES_OF_PASSING } from '../tuning.js';
import { findClosures, findNewClosures } from './find-closures.js';
import { findStops, findStrayNegatives } from './find-stops.js';

/** The values that are no guide to the future: those of closed times, of pauses and of before a stop, and stray negative ones. */
export function findOmissions(problem: Problem, periods: readonly number[]) {
  const { y, clean, lower } = problem;
  const always = findClosures(problem, periods);
  if (!clean) return { closures: always, omitted: [], start: 0, doubt: null };
  const { closures, omitted } = findNewClosures(problem, periods, always);
  if (lower === null) omitted.push(...findStrayNegatives(y));
  const usable = usableValues(problem, { closures, omitted }, 0, y.length);
  const { pauses, stop = y.length } =
    problem.covariates.length > 0 ? { pauses: [] } : findStops(usable, periods);
  const zeros = observed(usable.subarray(stop)).length;
  const isInDoubt = zeros > 0 && zeros <= CHANCES_OF_PASSING.length;
  for (const { from, to } of [...pauses, ...(isInDoubt ? [{ from: stop, to: y.length }] : [])])
    for (let t = from; t < to; t++) if (!Number.isNaN(usable[t])) omitted.push(t);
  const doubt = isInDoubt
    ? { time: stop, weight: 1 - CHANCES_OF_PASSING[zeros - 1], ratio: 0, offset: 0 }
    : null;
  return {
    closures,
    omitted: omitted.sort((a, b) => a - b),
    start: zeros > CHANCES_OF_PASSING.length ? stop : 0,
    doubt,
  };
}
