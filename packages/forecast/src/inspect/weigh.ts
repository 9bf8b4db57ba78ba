import { observed, sum } from '@undula/linalg-core/internal/statistics';
import type { CandidateModel } from '../bank/candidate.js';
import { USUAL_COUNT_EFFECTS } from '../bank/count-plan.js';
import { getBank } from '../bank/get-bank.js';
import type { Run } from '../filter/run.js';
import type { Problem } from '../inputs/problem.js';
import { type Findings, isLongRecord } from '../model/findings.js';
import { prepare } from '../model/prepared.js';
import { type Evidence, gatherEvidence } from '../selection/evidence.js';
import { FEWEST_EVENTS, longSeries } from '../tuning.js';

/** What was found in a series, and how well the candidates of its bank predict it. */
export interface Weighed {
  readonly findings: Findings;
  readonly evidence: Evidence;
}

export const isLongDaily = ({ from, to, periods, small }: Findings): boolean =>
  to - from > longSeries(small) && periods[0] <= 7;

/** Scores the candidates. With an `earlier` search, only those near its best are tried. */
export function weigh(problem: Problem, findings: Findings, earlier?: Weighed): Weighed {
  const { values, layout, filter } = prepare(problem, findings);
  const { small, coarse, geometric, periods } = findings;
  const kind = { small, coarse, geometric, periods, regressors: layout.regressors.length > 0 };
  const { length } = values;
  const span = small && sum(observed(values)) < FEWEST_EVENTS ? 0 : length;
  return {
    findings,
    evidence: gatherEvidence(kind, filter, {
      span,
      count: length - layout.gaps.length,
      earlier: earlier?.evidence,
      isGrowing: findings.change === 'growth',
      effort: isLongRecord(findings) ? 'brief' : isLongDaily(findings) ? 'single' : 'full',
    }),
  };
}

export const bestCandidate = ({ evidence }: Weighed): CandidateModel =>
  getBank(evidence.kind).candidate(evidence.best);

/** Several steps test the same pass. */
const latestRuns = new WeakMap<Weighed, Run>();

/** The best candidate's pass over a series, or over that series with further regressors. */
export function runBest(problem: Problem, weighed: Weighed, findings = weighed.findings): Run {
  const { structure, power } = bestCandidate(weighed);
  if (findings !== weighed.findings) {
    const effects = structure.effects || (findings.small ? USUAL_COUNT_EFFECTS : 100);
    return prepare(problem, findings).filter.run({ structure: { ...structure, effects }, power });
  }
  const run =
    latestRuns.get(weighed) ?? prepare(problem, findings).filter.run({ structure, power });
  latestRuns.set(weighed, run);
  return run;
}
