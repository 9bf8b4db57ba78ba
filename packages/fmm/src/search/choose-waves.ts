import { observed, sum } from '@undula/linalg-core/internal/statistics';
import { Layout } from '../refine/layout.js';
import { freeParameters } from '../refine/limits.js';
import type { Estimate, Task } from './task.js';

/** A number of waves that `nback: 'auto'` tried. */
export interface WaveCount {
  /** The number of waves. */
  readonly nback: number;
  /** Its Bayesian information criterion, up to a constant. Lower is better. */
  readonly BIC: number;
}

/** The search for the number of waves ends after this many in a row fail to improve on the best. */
const PATIENCE = 2;

/** The deviance, plus log n for each parameter. */
function computeBIC(task: Task, estimate: Estimate): number {
  const { solution } = estimate;
  const observations = sum(task.series.map((data) => observed(data).length));
  const parameters = freeParameters(new Layout(task.series.length, solution.sharing), solution);
  return task.deviance(task.squaresOf(estimate)) + parameters * Math.log(observations);
}

/** Fits one wave, then two, and so on, and keeps the fit with the lowest BIC. */
export function chooseWaves<Found extends Estimate>(
  task: Task,
  most: number,
  estimateWith: (waves: number) => Found,
): Found & { selection: WaveCount[] } {
  const selection: WaveCount[] = [];
  const estimates: Found[] = [];
  let best = 0;
  for (let i = 0; i < most && i <= best + PATIENCE; i++) {
    estimates.push(estimateWith(i + 1));
    selection.push({ nback: i + 1, BIC: computeBIC(task, estimates[i]) });
    if (selection[i].BIC < selection[best].BIC) best = i;
  }
  return { ...estimates[best], selection };
}
