import { type OneStep, RECORD_LENGTH, selfCheck } from '@undula/forecast-core/internal';
import type { Series } from '@undula/linalg-core';
import { isWarning } from '@undula/linalg-core/internal/notices';
import { extent } from '@undula/linalg-core/internal/statistics';
import { extended, type Problem } from '../inputs/problem.js';
import { usableValues } from '../model/prepared.js';
import { closedTimes } from '../model/times.js';
import { FEWEST_FOR_STEPS, GROWTH_BEFORE_CHOOSING, SURPRISE } from '../tuning.js';
import { fitProblem, type Fitted, observedSeries } from './fitted.js';
import { listOneSteps } from './one-steps.js';

/** Whether the findings can hold for these further values, whatever the candidates make of them. */
function stillHolds({ problem, findings, increments }: Fitted, from: number): boolean {
  const { counts, lower, upper, shift, closures, doubt, change, lot } = findings;
  if (increments || doubt || change) return false;
  const closed = closedTimes(problem, closures, from, problem.y.length);
  const most = lot ? extent(problem.y.subarray(0, from))[1] : upper;
  return problem.y
    .subarray(from)
    .every(
      (value, i) =>
        Number.isNaN(value) ||
        (closed[i]
          ? value === 0
          : value >= lower &&
            value <= most &&
            (lower < 0 || value + shift > 0) &&
            (!counts || Number.isInteger(value))),
    );
}

/** The fit of the longer series by the same candidates and weights, unless it is time to choose them again. */
function carryOn(fitted: Fitted, problem: Problem): Fitted | undefined {
  const { findings, chosenAt = fitted.problem.y.length } = fitted;
  const [before, { length }] = [fitted.problem.y.length, problem.y];
  const span = chosenAt - findings.from;
  if (span < FEWEST_FOR_STEPS || length - chosenAt > GROWTH_BEFORE_CHOOSING * span)
    return undefined;
  const usable = usableValues(problem, findings, before, length);
  const last = usable.findLastIndex((value) => !Number.isNaN(value));
  const to = last < 0 ? findings.to : before + last + 1;
  const carried = { ...fitted, problem, findings: { ...findings, to }, chosenAt };
  if (!stillHolds(carried, before)) return undefined;
  const record = listOneSteps(carried, Math.max(RECORD_LENGTH, length - before));
  const isSurprise = ({ time, value, distribution }: OneStep) =>
    time >= before &&
    (distribution.cdf(value) < SURPRISE ||
      distribution.cdf(findings.counts ? value - 1 : value) > 1 - SURPRISE);
  const doubts = selfCheck({
    ...observedSeries(carried),
    period: 1,
    record,
    forecast: [],
    isDriven: true,
  });
  return record.some(isSurprise) || doubts.some(isWarning) ? undefined : carried;
}

export function updateFit(
  fitted: Fitted,
  values: Series,
  covariates: unknown,
  refit: boolean,
): Fitted {
  const problem = extended(fitted.problem, values, covariates);
  return (refit ? undefined : carryOn(fitted, problem)) ?? fitProblem(problem, fitted.priors);
}
