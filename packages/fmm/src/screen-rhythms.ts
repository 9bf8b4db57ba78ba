import type { ManySeries } from './inputs/many-series.js';
import { finishScreen, type RhythmScreen } from './screen/finish-screen.js';
import type { PeriodScreenOptions } from './screen/options.js';
import { planScreen, tasksOfPlan } from './screen/plan.js';
import { Screener } from './screen/screener.js';

/**
 * Tests many series on the same times for a rhythm, such as the genes of a time course. Each gets a
 * p-value from its ranks, a q-value that allows for the number of series, one FMM wave, and a plain
 * cosine. Raw counts of sequencing reads are recognized and normalized, and get a test of their own.
 *
 * @param series - The series, with a value for each time. A table has a column for each series.
 * @param options - The times and the period, any trend or covariates, and the test with its seed.
 *
 * @example
 * ```ts
 * import { generateFMM, screenRhythms } from 'undula/fmm';
 *
 * const gene = (A: number) => generateFMM({ A, alpha: 1, beta: 2, omega: 0.4, length: 24, sigmaNoise: 1, seed: 1 }).y;
 * const screen = screenRhythms({ per1: gene(3), actb: gene(0) }, { period: 24, seed: 1 });
 * console.log(String(screen.summary()));
 * ```
 */
export function screenRhythms(series: ManySeries, options: PeriodScreenOptions = {}): RhythmScreen {
  const plan = planScreen(series, options);
  const screener = new Screener(plan.design);
  const total = tasksOfPlan(plan).length;
  let done = 0;
  return finishScreen(plan, (task) => {
    const result = screener.run(task);
    options.onProgress?.({ done: ++done, total });
    return result;
  });
}
