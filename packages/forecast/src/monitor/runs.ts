import type { AlarmKind } from './detector.js';

/** The present run of equal values or of missing ones, and the longest of each kind that was no alarm. */
export interface Runs {
  value: number;
  length: number;
  seen: number;
  readonly longest: { equal: number; missing: number };
}

/** Before so many values, nothing is known of how long a run may be. */
const FEWEST_SEEN = 20;

export const startRuns = (): Runs => ({
  value: NaN,
  length: 0,
  seen: 0,
  longest: { equal: 1, missing: 0 },
});

const findLimit = ({ value, longest }: Runs) =>
  Number.isNaN(value)
    ? 2 * longest.missing + 2
    : longest.equal > 1
      ? Math.max(3 * longest.equal, 8)
      : 3;

/** Goes on to a value, and tells whether the series has stood still, or been missing, far longer than ever before. */
export function judgeRuns(runs: Runs, value: number): AlarmKind | undefined {
  if (!Object.is(value, runs.value)) {
    const kind = Number.isNaN(runs.value) ? 'missing' : 'equal';
    const length = runs.seen < FEWEST_SEEN ? runs.length : Math.min(runs.length, findLimit(runs));
    if (runs.seen > 0) runs.longest[kind] = Math.max(runs.longest[kind], length);
    [runs.value, runs.length] = [value, 0];
    runs.seen += Number(!Number.isNaN(value));
  }
  if (++runs.length <= findLimit(runs) || runs.seen < FEWEST_SEEN) return undefined;
  return value ? 'flat' : 'stopped';
}
