import { UndulaError } from '@undula/linalg-core';
import { extent, observed } from '@undula/linalg-core/internal/statistics';
import { harmonicRegression } from '../model/harmonic-regression.js';
import type { Sharing } from '../refine/layout.js';
import type { Range } from '../refine/limits.js';
import { polishPeriod } from './polish-period.js';
import type { Estimate, Task } from './task.js';

/** The periodograms' steps to each cycle more in the record. */
const OVERSAMPLING = 16;
const PEAKS = 3;
/** A peak that gains less than this share of the best one's deviance is a side lobe. */
const WORTH_A_SEARCH = 0.4;
const MOST_WORK = 2e8;

/** χ² with one degree of freedom at 95%: a period this close in deviance cannot be ruled out. */
const RIVAL_DEVIANCE = 3.84;

/** The most searches for waves that one period takes. */
export const SEARCHES_A_PERIOD = 2 * PEAKS + 1;

/** The best peaks of two periodograms: a cosine's, and one with the harmonics of a sharp wave. */
export function promisingPeriods(task: Task, [shortest, longest]: Range): number[] {
  const [first, last] = extent(task.times);
  if (last - first < shortest) {
    throw new UndulaError(
      'TOO_FEW_OBSERVATIONS',
      `The record spans ${last - first}, less than the shortest period, ${shortest}, so it cannot show a period. `,
      { remedy: { option: 'period', when: 'To give it as one number' } },
    );
  }
  const width = 1 / shortest - 1 / longest;
  const steps = Math.ceil(OVERSAMPLING * (last - first) * width) + 1;
  if (steps * task.times.length * task.series.length > MOST_WORK) {
    throw new UndulaError(
      'LIMIT_EXCEEDED',
      `The range of period would take ${steps} trial periods. Narrow it, and check that it is in the unit of the times.`,
    );
  }
  const periodAt = (i: number) => 1 / (1 / longest + (width * i) / steps);
  const fewest = Math.min(...task.series.map((data) => observed(data).length));
  const chosen: number[] = [];
  const devianceAt = (i: number, harmonics: number) => {
    const angles = task.anglesAt(periodAt(i));
    return task.deviance(
      task.series.map((data) => harmonicRegression(data, angles, harmonics, task.columns).squares),
    );
  };
  for (const harmonics of new Set([1, Math.max(1, Math.min(6, Math.floor(fewest / 8)))])) {
    // Each is 0 where the harmonics explain nothing, and negative otherwise.
    const deviances = Array.from({ length: steps + 1 }, (_, i) => devianceAt(i, harmonics));
    const peaks = [...deviances.keys()]
      .filter((i) => !(deviances[i - 1] < deviances[i] || deviances[i + 1] < deviances[i]))
      .sort((a, b) => deviances[a] - deviances[b])
      .slice(0, PEAKS);
    const isNew = (i: number) => chosen.every((other) => Math.abs(other - i) > 1);
    const isHigh = (i: number) =>
      i === peaks[0] || deviances[i] <= WORTH_A_SEARCH * deviances[peaks[0]];
    chosen.push(...peaks.filter(isHigh).filter(isNew));
  }
  return chosen.map(periodAt);
}

/** The best period and waves from these starts, and any far period that fits about as well. */
export function findPeriod(
  task: Task,
  sharing: Sharing,
  range: Range,
  starts: readonly number[],
): Estimate & { rival?: number } {
  const from = (period: number) => {
    const estimate = polishPeriod(task, task.solveAt(period, sharing), range);
    return { estimate, deviance: task.deviance(task.squaresOf(estimate), 1e-24) };
  };
  const ranked = (trials: ReturnType<typeof from>[]) =>
    trials.sort((a, b) => a.deviance - b.deviance);
  const trials = ranked(starts.map(from));
  // At the polished period, the scan may see waves that were blurred before.
  const [best, ...others] = ranked([...trials, from(trials[0].estimate.period)]);
  const [first, last] = extent(task.times);
  const rival = others.find(
    ({ estimate, deviance }) =>
      deviance < best.deviance + RIVAL_DEVIANCE &&
      Math.abs(1 / estimate.period - 1 / best.estimate.period) * (last - first) > 0.5,
  );
  return { ...best.estimate, ...(rival && { rival: rival.estimate.period }) };
}
