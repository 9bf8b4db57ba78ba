import type { ObservedSeries } from '@undula/linalg-core';
import type { Problem } from '../inputs/problem.js';
import type { Shared } from '../inputs/shared.js';
import { inspect, type Inspection } from '../inspect/inspect.js';
import { borrowCandidates } from '../inspect/new-series.js';
import { isRunningTotal, toIncrements } from '../inspect/running-total.js';
import { isLongDaily } from '../inspect/weigh.js';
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
  /** After an update that kept the model: the length of the series when that was chosen. */
  readonly chosenAt?: number;
  /** For a running total: the fit of its increments, from which it is forecast. */
  readonly increments?: Pick<Fitted, 'findings' | 'blend'>;
}

function withBlend({ shared }: Problem, { findings, evidence }: Inspection, priors: Priors) {
  return {
    findings,
    blend: evidence
      ? weighCandidates(evidence, priors, isLongDaily(findings))
      : borrowCandidates(shared as Shared, findings),
  };
}

export function fitProblem(
  problem: Problem,
  priors: Priors,
  inspection = inspect(problem),
): Fitted {
  const fitted = { problem, ...withBlend(problem, inspection, priors), priors };
  if (!isRunningTotal(problem, fitted.findings)) return fitted;
  const increments = toIncrements(problem);
  return { ...fitted, increments: withBlend(increments, inspect(increments), {}) };
}

/** The fit whose candidates make the forecast: that of a running total's increments, or else the fit itself. */
export const forecastingFit = ({ increments, ...fitted }: Fitted): Fitted =>
  increments ? { ...increments, problem: toIncrements(fitted.problem), priors: {} } : fitted;

export const observedSeries = ({ problem, findings }: Fitted): ObservedSeries => ({
  name: problem.name,
  values: problem.y.slice(),
  counts: findings.counts,
});
