import type { ObservedSeries } from '@undula/linalg-core';
import type { Problem } from '../inputs/problem.js';
import { inspect } from '../inspect/inspect.js';
import { isRunningTotal, toIncrements } from '../inspect/running-total.js';
import type { Findings } from '../model/findings.js';
import { type Blend, weighCandidates } from '../selection/blend.js';
import type { Priors } from '../selection/prior.js';

/** All that a fit holds, as plain data. The rest is computed again when it is needed, so that a fit stays small. */
export interface Fitted {
  readonly problem: Problem;
  readonly findings: Findings;
  readonly blend: Blend;
  /** What was learned from other series. */
  readonly priors: Priors;
  /** For a running total: the fit of its increments, from which it is forecast. */
  readonly increments?: Pick<Fitted, 'findings' | 'blend'>;
}

export function fitProblem(
  problem: Problem,
  priors: Priors,
  { findings, evidence } = inspect(problem),
): Fitted {
  const fitted = { problem, findings, blend: weighCandidates(evidence, priors), priors };
  if (!isRunningTotal(problem, findings)) return fitted;
  const own = inspect(toIncrements(problem));
  return {
    ...fitted,
    increments: { findings: own.findings, blend: weighCandidates(own.evidence, {}) },
  };
}

/** The fit whose candidates make the forecast: that of a running total's increments, or else the fit itself. */
export const forecastingFit = ({ increments, ...fitted }: Fitted): Fitted =>
  increments ? { ...increments, problem: toIncrements(fitted.problem), priors: {} } : fitted;

export const observedSeries = ({ problem, findings }: Fitted): ObservedSeries => ({
  name: problem.name,
  values: problem.y.slice(),
  counts: findings.counts,
});
