import { extent, observed, sum } from '@undula/linalg-core/internal/statistics';
import { listPowers } from '../bank/amount-plan.js';
import { isDaily } from '../inputs/calendar.js';
import type { Problem } from '../inputs/problem.js';
import { type Findings, isLongRecord, type Outlier } from '../model/findings.js';
import { cleanedValues, prepare } from '../model/prepared.js';
import type { Evidence } from '../selection/evidence.js';
import {
  withDriverTerms,
  withMonthLengths,
  withMonthlyCycle,
  withMovingFeasts,
  withPlainSubstitutes,
  withSpecialDays,
} from './add-terms.js';
import { findBreaks } from './find-breaks.js';
import { findDoubt } from './find-doubt.js';
import { findCountPeaks, findPeaks, findWildPeaks } from './find-peaks.js';
import { findSpikes } from './find-spikes.js';
import { firstFindings } from './first-findings.js';
import { findBorrowing } from './new-series.js';
import { bestCandidate, isLongDaily, runBest, weigh, type Weighed } from './weigh.js';

/** What was found in a series, as plain data. A new series has no evidence on its candidates. */
export interface Inspection {
  readonly findings: Findings;
  readonly evidence: Evidence | null;
}

/** Whether the last values are several times the first, or a small part of them. */
function hasGrown(values: Float64Array): boolean {
  const seen = observed(values);
  const part = Math.ceil(seen.length / 5);
  const ratio = sum(seen.subarray(-part)) / sum(seen.subarray(0, part));
  return extent(seen)[0] >= 0 && Math.abs(Math.log(ratio)) > Math.log(2);
}

/**
 * The log scale is kept where growth by a factor explains a series best, where the covariates'
 * effects multiply, or where a steep trend asks for a lower power than the lowest.
 */
function onBestScale(problem: Problem, first: Findings): Weighed {
  const usual = weigh(problem, first);
  if (first.geometric || isLongRecord(first)) return usual;
  const { structure, power } = bestCandidate(usual);
  if (power > Math.min(...listPowers(false))) return usual;
  const [, root, log] =
    problem.covariates.length > 0
      ? prepare(problem, { ...first, geometric: true }).filter.score(structure)
      : [];
  const isDriven = log > root;
  if (structure.handicap === 0 && !isDriven && !hasGrown(cleanedValues(problem, first)))
    return usual;
  const geometric = weigh(problem, { ...first, geometric: true });
  const best = bestCandidate(geometric);
  return structure.handicap > 0 || (best.power === 0 && (isDriven || best.structure.handicap > 0))
    ? geometric
    : usual;
}

/** Recurring peaks are sought among the days of the month, and where values are wild or outliers. */
function withPeaks(problem: Problem, latest: Weighed, outliers: readonly Outlier[]): Weighed {
  const maySurprise = outliers.length > 0 || isDaily(problem.calendar);
  const towering = findWildPeaks(latest.findings, cleanedValues(problem, latest.findings));
  const peaks =
    towering.length > 0 || !maySurprise
      ? towering
      : findPeaks(problem, latest.findings, runBest(problem, latest), outliers);
  if (peaks.length === 0) return latest;
  return weigh(
    problem,
    { ...latest.findings, peaks },
    isSlow(latest.findings) ? latest : undefined,
  );
}

/** Whether a search afresh would take long. */
const isSlow = (findings: Findings) =>
  findings.specialDays.length > 0 || isLongRecord(findings) || isLongDaily(findings);

function asAmounts(problem: Problem, first: Findings): Weighed {
  const dated = [
    withPlainSubstitutes,
    withDriverTerms,
    withSpecialDays,
    withMonthLengths,
    withMovingFeasts,
  ].reduce((latest, step) => step(problem, latest), onBestScale(problem, first));
  const clean = (each: Weighed) =>
    problem.clean
      ? findBreaks(problem, each.findings, prepare(problem, each.findings), bestCandidate(each))
      : each.findings;
  const suspected = clean(dated);
  const latest = withMonthlyCycle(problem, withPeaks(problem, dated, suspected.outliers));
  const cleaned = latest === dated ? suspected : clean(latest);
  if (cleaned === latest.findings) return latest;
  const findings = { ...cleaned, doubt: cleaned.doubt ?? findDoubt(problem, cleaned) };
  // A level shift may have misled the search altogether.
  const isMisled =
    findings.shifts.length > 0 && findings.specialDays.length === 0 && !isLongRecord(findings);
  return weigh(problem, findings, isSlow(findings) && !isMisled ? latest : undefined);
}

function asSmallCounts(problem: Problem, plain: Findings): Weighed {
  const first = { ...plain, peaks: findCountPeaks(problem, plain, cleanedValues(problem, plain)) };
  const { values, layout } = prepare(problem, first);
  const spikes = problem.clean ? findSpikes(values, layout.regressors) : [];
  const outliers = spikes.map(({ time, expected }) => ({ time: first.from + time, expected }));
  return withMonthlyCycle(
    problem,
    withDriverTerms(problem, weigh(problem, { ...first, outliers })),
  );
}

/** Finds what would mislead the candidates, and scores them. This is nearly all the work of a fit. */
export function inspect(problem: Problem): Inspection {
  const borrowing = findBorrowing(problem);
  if (borrowing) return { findings: borrowing, evidence: null };
  const first = firstFindings(problem);
  // A copy, so that the pass that was remembered for it can be freed.
  return { ...(first.small ? asSmallCounts : asAmounts)(problem, first) };
}
