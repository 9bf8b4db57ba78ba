import { checkInteger, failure } from '@undula/linalg-core/internal/checks';

/** A forecast holds a distribution for each step of each series, so more would exhaust the memory. */
const MOST_STEPS = 100_000;
/** The paths of one call hold at most this many numbers, which is 4 GB. */
const MOST_DRAWS = 5e8;

/** Refuses a horizon that is no whole number, or is beyond the limit. */
export function checkSteps(steps: unknown): number {
  const count = checkInteger('steps', steps, 1);
  if (count <= MOST_STEPS) return count;
  throw failure(
    'LIMIT_EXCEEDED',
    `The forecast would reach ${count} steps ahead, and the limit is ${MOST_STEPS}.`,
  );
}

/** The number of paths, each of which holds `width` numbers. */
export function checkPathCount(nsim: unknown, width: number): number {
  const draws = checkInteger('nsim', nsim ?? 1000, 1);
  if (draws * width <= MOST_DRAWS) return draws;
  throw failure(
    'LIMIT_EXCEEDED',
    `${draws} paths would hold ${draws * width} numbers, and the limit is ${MOST_DRAWS}.`,
    { option: 'nsim', value: Math.max(1, Math.floor(MOST_DRAWS / width)) },
  );
}
