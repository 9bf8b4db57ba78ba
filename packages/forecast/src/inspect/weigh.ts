import { observed, sum } from '@undula/linalg-core/internal/statistics';
import type { CandidateModel } from '../bank/candidate.js';
import { getBank } from '../bank/get-bank.js';
import type { Run } from '../filter/run.js';
import type { Problem } from '../inputs/problem.js';
import { type Findings, isLongRecord } from '../model/findings.js';
import { prepare } from '../model/prepared.js';
import { type Evidence, gatherEvidence } from '../selection/evidence.js';
import { FEWEST_EVENTS } from '../tuning.js';

/** What was found in a series, and how well the candidates of its bank predict it. */
export interface Weighed {
  readonly findings: Findings;
  readonly evidence: Evidence;
}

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
      hint: earlier?.evidence.best,
      isGrowing: findings.change === 'growth',
      isBrief: isLongRecord(findings),
    }),
  };
}

export const bestCandidate = ({ evidence }: Weighed): CandidateModel =>
  getBank(evidence.kind).candidate(evidence.best);

/** The best candidate's pass over a series with other findings, which may have brought regressors. */
export function runBest(problem: Problem, weighed: Weighed, findings = weighed.findings): Run {
  const { structure, power } = bestCandidate(weighed);
  const free =
    structure.effects > 0 || findings === weighed.findings
      ? structure
      : { ...structure, effects: findings.small ? 1 : 100 };
  return prepare(problem, findings).filter.run({ structure: free, power });
}
