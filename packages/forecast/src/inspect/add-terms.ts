// Each step tests the best candidate for something that it lacks, and weighs again if it finds that.
import { DAY } from '@undula/calendar/internal';
import type { Structure } from '../bank/candidate.js';
import { hasDates, isDaily, isFine } from '../inputs/calendar.js';
import type { Problem } from '../inputs/problem.js';
import { isLongRecord } from '../model/findings.js';
import { cleanedValues, prepare } from '../model/prepared.js';
import { listYears } from '../model/special-days.js';
import { anyHolidayColumn } from '../model/times.js';
import { TERM_THRESHOLD } from '../tuning.js';
import { findSpecialDays } from './find-special-days.js';
import { findBends, findMovingFeasts, findWeekdayTerms, testTerm } from './find-terms.js';
import { bestCandidate, runBest, weigh, type Weighed } from './weigh.js';

/** The bends of the covariates' effects, and the days that flags make like other days. */
export function withDriverTerms(problem: Problem, plain: Weighed): Weighed {
  if (problem.covariates.length + problem.holidays.length === 0) return plain;
  let { findings } = plain;
  for (let round = 0; round < (isLongRecord(findings) ? 1 : 2); round++) {
    const run = runBest(problem, plain, findings);
    const found = [
      ...findBends(problem, findings, run),
      ...(findings.small
        ? []
        : findWeekdayTerms(problem, findings, cleanedValues(problem, findings), run)),
    ];
    if (found.length === 0) break;
    findings = { ...findings, terms: [...findings.terms, ...found] };
  }
  if (findings === plain.findings) return plain;
  return weigh(problem, findings, findings.lagsFrom === null ? undefined : plain);
}

export function withPlainSubstitutes(problem: Problem, plain: Weighed): Weighed {
  const { from, to, terms } = plain.findings;
  const substitutes = problem.holidays.filter(({ standsFor }) => standsFor);
  if (
    substitutes.length === 0 ||
    !anyHolidayColumn(problem.calendar, substitutes, from, to).includes(1)
  )
    return plain;
  const tried = weigh(
    problem,
    { ...plain.findings, terms: [...terms, { kind: 'plain substitutes' }] },
    plain,
  );
  return tried.evidence.top > plain.evidence.top + 2 ? tried : plain;
}

export function withSpecialDays(problem: Problem, plain: Weighed): Weighed {
  const { from, to } = plain.findings;
  if (!isDaily(problem.calendar) || (to - from <= 2 * 260 && problem.holidays.length === 0))
    return plain;
  let { findings } = plain;
  // The plainest days hide those beside them, which show once they are accounted for.
  for (let round = 0; round < 2; round++) {
    const specialDays = findSpecialDays(problem, findings, runBest(problem, plain, findings));
    if (specialDays.length === findings.specialDays.length) break;
    findings = { ...findings, specialDays };
  }
  return findings === plain.findings ? plain : weigh(problem, findings, plain);
}

/** A cycle over the days of each month, as pay days make. */
export function withMonthlyCycle(problem: Problem, plain: Weighed): Weighed {
  const { findings } = plain;
  const term = { kind: 'day of the month' } as const;
  if (!isDaily(problem.calendar) || findings.to - findings.from < 120) return plain;
  if (testTerm(term, problem, findings, runBest(problem, plain)) <= TERM_THRESHOLD) return plain;
  return weigh(problem, { ...findings, terms: [...findings.terms, term] }, plain);
}

/**
 * For months and quarters: their days and their working days. A season holds nearly all of the
 * first, so that is tested without it, and kept only if the candidates then do better.
 */
export function withMonthLengths(problem: Problem, plain: Weighed): Weighed {
  const { axis } = problem.calendar;
  if (
    !hasDates(problem.calendar) ||
    isFine(problem.calendar) ||
    !axis ||
    axis.step > 3 ||
    Number(axis.monthDays?.days.length) > 1
  )
    return plain;
  const { structure, power } = bestCandidate(plain);
  const { filter } = prepare(problem, plain.findings);
  const runs = {
    days: filter.run({ structure: withoutSeasons(structure), power }),
    'working days': filter.run({ structure, power }),
  };
  return (['days', 'working days'] as const).reduce((latest, kind) => {
    if (testTerm({ kind }, problem, plain.findings, runs[kind]) <= TERM_THRESHOLD) return latest;
    const tried = weigh(problem, {
      ...latest.findings,
      terms: [...latest.findings.terms, { kind }],
    });
    return tried.evidence.top > latest.evidence.top + 2 ? tried : latest;
  }, plain);
}

const unseasonal = new WeakMap<Structure, Structure>();

/** Gains are remembered by their structures, so each is made once. */
function withoutSeasons(structure: Structure): Structure {
  const known = unseasonal.get(structure) ?? { ...structure, seasons: [] };
  unseasonal.set(structure, known);
  return known;
}

export function withMovingFeasts(problem: Problem, plain: Weighed): Weighed {
  const { calendar } = problem;
  const { from, to } = plain.findings;
  if (
    !hasDates(calendar) ||
    (isFine(calendar) ? calendar.axis?.step !== 7 * DAY : Number(calendar.axis?.step) > 3)
  )
    return plain;
  if (listYears(calendar, from, to).length < 5) return plain;
  const specialDays = findMovingFeasts(problem, plain.findings, runBest(problem, plain));
  return specialDays.length > 0 ? weigh(problem, { ...plain.findings, specialDays }) : plain;
}
