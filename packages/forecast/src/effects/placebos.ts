import type { Notice, Random } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { Binomial } from '@undula/linalg-core/internal/distributions';
import { listPhrases, phrase, warning } from '@undula/linalg-core/internal/notices';
import { counted } from '@undula/linalg-core/internal/results';
import { observed } from '@undula/linalg-core/internal/statistics';
import { nameTime } from '../inputs/calendar.js';
import type { Candidates } from './candidates.js';
import { compareTotals, holdsZero } from './compare.js';
import { drawExpected } from './draw-expected.js';
import type { PlaceboTest } from './effect.js';
import type { Study } from './study.js';
import { FALSE_WARNING_RATE } from './tuning.js';

const MOST_PLACEBOS = 5;
const FEWEST_PLACEBOS = 3;
/** A test must have this many values to learn from. */
const FEWEST_BEFORE = 8;
/** The checks need only a tail probability, so they search less, and draw a fixed number of paths. */
export const CHECK = { rounds: 2, draws: 2000 };

/** The stretches of the placebo tests. They lie end to end in the later half of the history, and are as long as the real one if three fit. */
export function planPlacebos({ first, from, end, history }: Study): {
  origins: number[];
  steps: number;
} {
  const room = Math.floor((from - first) / 2);
  const steps = Math.max(1, Math.min(end - from, Math.floor(room / FEWEST_PLACEBOS)));
  const countKnown = (start: number, stop: number) =>
    observed(history.subarray(start, stop)).length;
  const origins = range(Math.min(MOST_PLACEBOS, Math.floor(room / steps)), 1)
    .map((k) => from - k * steps)
    .filter((t) => countKnown(first, t) >= FEWEST_BEFORE && countKnown(t, t + steps) > 0);
  return { origins: origins.reverse(), steps };
}

export function runPlacebos(
  candidates: Candidates,
  predCred: number,
  random: Random,
): PlaceboTest[] {
  const { origins, steps } = planPlacebos(candidates.study);
  return origins.map((origin) => {
    const weighted = candidates.weigh(origin, CHECK.rounds);
    const paths = drawExpected(candidates, weighted, { origin, steps, draws: CHECK.draws, random });
    const values = candidates.study.problem.y.subarray(origin, origin + steps);
    const { total, pValue } = compareTotals(values, paths, predCred);
    return { from: origin, to: origin + steps - 1, total, pValue, passed: holdsZero(total) };
  });
}

/** One test in twenty fails by chance, so it takes several failures, or a gross one, to warn. */
export function checkPlacebos(placebos: readonly PlaceboTest[], { problem }: Study): Notice[] {
  const { length } = placebos;
  const failed = placebos.filter(({ pValue }) => pValue < 0.05);
  if (failed.length === 0) return [];
  const chance = 1 - new Binomial(length, Math.log(0.05 / 0.95)).cdf(failed.length - 1);
  if (Math.min(chance, ...failed.map(({ pValue }) => pValue * length)) >= FALSE_WARNING_RATE)
    return [];
  const starts = listPhrases(failed.map(({ from }) => nameTime(problem.calendar, from)));
  return [
    warning(
      'PLACEBO_FAILED',
      phrase`The same analysis finds an effect before the change, in ${failed.length} of ${counted(length, 'placebo test')}, from ${starts}. The change may have begun earlier, or the series moves in ways that the intervals do not allow for.`,
      { times: failed.map(({ from }) => from) },
    ),
  ];
}
