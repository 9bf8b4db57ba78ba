import { extent, observed, sum } from '@undula/linalg-core/internal/statistics';
import { listPowers } from '../bank/amount-plan.js';
import { getBank } from '../bank/get-bank.js';
import { isDaily } from '../inputs/calendar.js';
import type { Problem } from '../inputs/problem.js';
import type { Findings, Outlier } from '../model/findings.js';
import { cleanedValues, prepare, type Prepared } from '../model/prepared.js';
import { type Evidence, gatherEvidence } from '../selection/evidence.js';
import { FEWEST_EVENTS } from '../tuning.js';
import { findBreaks } from './find-breaks.js';
import { findDoubt } from './find-doubt.js';
import { findCountPeaks, findPeaks, findWildPeaks } from './find-peaks.js';
import { findSpecialDays } from './find-special-days.js';
import { findSpikes } from './find-spikes.js';
import { firstFindings } from './first-findings.js';

/** What was found in a series, and how well the candidates of its bank predict it, as plain data. */
export interface Inspection {
  readonly findings: Findings;
  readonly evidence: Evidence;
}

function weigh(
  findings: Findings,
  { values, layout, filter }: Prepared,
  earlier?: Inspection,
): Inspection {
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
    }),
  };
}

const bestCandidate = ({ evidence }: Inspection) => getBank(evidence.kind).candidate(evidence.best);

function withSpecialDays(problem: Problem, plain: Inspection): Inspection {
  const { structure, power } = bestCandidate(plain);
  const candidate = { structure: { ...structure, effects: structure.effects || 100 }, power };
  let { findings } = plain;
  // The plainest days hide those beside them, which show once they are accounted for.
  for (let round = 0; round < 2; round++) {
    const specialDays = findSpecialDays(
      problem,
      findings,
      prepare(problem, findings).filter.run(candidate),
    );
    if (specialDays.length === findings.specialDays.length) break;
    findings = { ...findings, specialDays };
  }
  return findings === plain.findings ? plain : weigh(findings, prepare(problem, findings), plain);
}

/** Whether the last values are several times the first, or a small part of them. */
function hasGrown(values: Float64Array): boolean {
  const seen = observed(values);
  const part = Math.ceil(seen.length / 5);
  const ratio = sum(seen.subarray(-part)) / sum(seen.subarray(0, part));
  return extent(seen)[0] >= 0 && Math.abs(Math.log(ratio)) > Math.log(2);
}

/** The log scale is kept where growth by a factor explains a series best, or a steep trend asks for a lower power than the lowest. */
function onBestScale(problem: Problem, first: Findings): Inspection {
  const prepared = prepare(problem, first);
  const usual = weigh(first, prepared);
  if (first.geometric) return usual;
  const { structure, power } = bestCandidate(usual);
  if (
    power > Math.min(...listPowers(false)) ||
    (structure.handicap === 0 && !hasGrown(prepared.values))
  )
    return usual;
  const findings = { ...first, geometric: true };
  const geometric = weigh(findings, prepare(problem, findings));
  const best = bestCandidate(geometric);
  return structure.handicap > 0 || (best.power === 0 && best.structure.handicap > 0)
    ? geometric
    : usual;
}

/** Recurring peaks are sought among the days of the month, and where values are wild or outliers. */
function withPeaks(problem: Problem, latest: Inspection, outliers: readonly Outlier[]): Inspection {
  const { values, filter } = prepare(problem, latest.findings);
  const maySurprise = outliers.length > 0 || isDaily(problem.calendar);
  const towering = findWildPeaks(latest.findings, values);
  const peaks =
    towering.length > 0 || !maySurprise
      ? towering
      : findPeaks(problem, latest.findings, filter.run(bestCandidate(latest)), outliers);
  if (peaks.length === 0) return latest;
  const findings = { ...latest.findings, peaks };
  return weigh(
    findings,
    prepare(problem, findings),
    findings.specialDays.length > 0 ? latest : undefined,
  );
}

function asAmounts(problem: Problem, first: Findings): Inspection {
  const plain = onBestScale(problem, first);
  const spansYears = isDaily(problem.calendar) && first.to - first.from > 2 * 260;
  const dated = spansYears ? withSpecialDays(problem, plain) : plain;
  const clean = (each: Inspection) =>
    problem.clean
      ? findBreaks(problem, each.findings, prepare(problem, each.findings), bestCandidate(each))
      : each.findings;
  const suspected = clean(dated);
  const latest = withPeaks(problem, dated, suspected.outliers);
  const cleaned = latest === dated ? suspected : clean(latest);
  if (cleaned === latest.findings) return latest;
  const findings = { ...cleaned, doubt: cleaned.doubt ?? findDoubt(problem, cleaned) };
  // A break may have misled the search altogether, so it starts afresh unless it is a slow one.
  return weigh(findings, prepare(problem, findings), dated === plain ? undefined : latest);
}

function asSmallCounts(problem: Problem, plain: Findings): Inspection {
  const first = { ...plain, peaks: findCountPeaks(problem, plain, cleanedValues(problem, plain)) };
  const prepared = prepare(problem, first);
  const spikes = problem.clean ? findSpikes(prepared.values, prepared.layout.regressors) : [];
  if (spikes.length === 0) return weigh(first, prepared);
  const outliers = spikes.map(({ time, expected }) => ({ time: first.from + time, expected }));
  const findings = { ...first, outliers };
  return weigh(findings, prepare(problem, findings));
}

/** Finds what would mislead the candidates, and scores them. This is nearly all the work of a fit. */
export function inspect(problem: Problem): Inspection {
  const first = firstFindings(problem);
  return (first.small ? asSmallCounts : asAmounts)(problem, first);
}
