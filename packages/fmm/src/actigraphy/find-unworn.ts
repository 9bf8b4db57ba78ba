import { range } from '@undula/linalg-core/internal/arrays';
import { mean, observed } from '@undula/linalg-core/internal/statistics';
import { DAY, type Epochs, HOUR, MINUTE } from './epochs.js';

/** A sleeper can lie still for well over an hour, so a watch must do so for this many before it counts as unworn. */
export const UNWORN_HOURS = 3;
/** A knock of at most this length does not end a stretch, if there is so much stillness on both sides. */
const [KNOCK, CALM] = [2 * MINUTE, HOUR];
/** Nobody rests for this long. */
const LONGEST_REST = 16 * HOUR;
/** Long stillness is a subject's habit if this share of its days have it. */
const HABIT = 0.75;

/** The epochs from the first up to, but without, the second. */
export type Stretch = readonly [from: number, to: number];

/** The runs in which the count stays at one value, which need not be 0. Missing epochs do not end one. */
function findStillRuns({ counts, epoch }: Epochs, least: number): Stretch[] {
  const runs: Stretch[] = [];
  let [from, last, seen] = [0, 0, 0];
  for (let i = 0; i <= counts.length; i++) {
    if (Number.isNaN(counts[i])) continue;
    if (seen === 0 || counts[i] !== counts[last]) {
      if (seen > 1 && seen * epoch >= least) runs.push([from, last + 1]);
      [from, seen] = [i, 0];
    }
    last = i;
    seen++;
  }
  return runs;
}

/** Groups the runs that are at most `gap` epochs apart. */
function groupRuns(runs: readonly Stretch[], gap: number): Stretch[][] {
  const groups: Stretch[][] = [];
  for (const run of runs) {
    const group = groups.at(-1);
    if (group && run[0] - group[group.length - 1][1] <= gap) group.push(run);
    else groups.push([run]);
  }
  return groups;
}

const span = (runs: readonly Stretch[]): Stretch => [runs[0][0], runs[runs.length - 1][1]];

/**
 * The stretches in which the watch lay still for `hours` or more. Stillness that most days have, and
 * at the same time as on the days around, is rest, as of a mouse beside its wheel. It is listed apart.
 */
export function findUnworn(epochs: Epochs, hours: number): { unworn: Stretch[]; rests: Stretch[] } {
  const { counts, epoch } = epochs;
  const least = hours * HOUR;
  const calm = findStillRuns(epochs, Math.min(CALM, least));
  const lasts = ([from, to]: Stretch) => (to - from) * epoch;
  const stretches = groupRuns(calm, KNOCK / epoch)
    .filter((runs) => runs.some((run) => lasts(run) >= least))
    .map(span);

  // 1 where the subject may be resting, 0 where it moves, and NaN where that is not known.
  const resting = counts.map((count) => 0 * count);
  for (const run of calm) resting.fill(1, ...run);
  for (const stretch of stretches) if (lasts(stretch) > LONGEST_REST) resting.fill(NaN, ...stretch);
  const perDay = Math.round(DAY / epoch);
  const days = range(Math.ceil(counts.length / perDay))
    .map((day) => observed(resting.subarray(day * perDay, (day + 1) * perDay)))
    .filter(({ length }) => length > 0.9 * perDay);
  const isHabit = mean(days.map((day) => Number(mean(day) * DAY >= least))) >= HABIT;
  const isRest = ([from, to]: Stretch) => {
    if (!isHabit || lasts([from, to]) > LONGEST_REST) return false;
    const around = [-2, -1, 1, 2]
      .map((shift) => shift * perDay)
      .flatMap((lag) => [...resting.subarray(Math.max(0, from + lag), Math.max(0, to + lag))])
      .filter((value) => !Number.isNaN(value));
    return around.length > 0 && mean(around) >= 0.5;
  };
  const rests = stretches.filter(isRest);
  const unworn = stretches.filter((stretch) => !rests.includes(stretch));
  // A watch that moves for a moment between two such stretches was only handled.
  return { unworn: groupRuns(unworn, CALM / epoch).map(span), rests };
}
