import { modulo } from '@undula/calendar/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import {
  extent,
  mean,
  observed,
  sortedQuantile,
  variance,
} from '@undula/linalg-core/internal/statistics';
import type { Run } from '../filter/run.js';
import { testColumn } from '../filter/test-column.js';
import { dayNumbers, hasDates, isFine } from '../inputs/calendar.js';
import type { Problem } from '../inputs/problem.js';
import { findDailyCycle } from '../lags/daily-cycle.js';
import { buildCalendarTerm, listWeekSteps } from '../model/calendar-regressors.js';
import { isFlag, isLogged, listKnots } from '../model/covariate-regressors.js';
import type { Findings, SpecialDay, Term } from '../model/findings.js';
import { buildSpecialDay } from '../model/regressors.js';
import { TERM_THRESHOLD } from '../tuning.js';

const PRICE_NAME = /(^|[^a-z])(price|preis|prix|precio|prezzo|preco|preço|fare|tariff)|Price/i;

/** A covariate may bend at its deciles, so many times, if it has this many different values. */
const [MOST_KNOTS, FEWEST_LEVELS] = [2, 8];

/** Prices act by their logarithms, so that a cut by a tenth has the same effect at any price. */
export function listPriceTerms({ covariates }: Problem): Term[] {
  return covariates.flatMap(({ name, labels, values }): Term[] =>
    !labels && PRICE_NAME.test(name) && extent(values)[0] > 0
      ? [{ kind: 'log', covariate: name }]
      : [],
  );
}

/** The term of several that a run asks for most plainly, if any is plain enough. */
function pickTerm(terms: readonly Term[], measure: (term: Term) => number): Term[] {
  const strengths = terms.map(measure);
  const strongest = Math.max(...strengths);
  return strongest > TERM_THRESHOLD ? [terms[strengths.indexOf(strongest)]] : [];
}

/** For each number, a knot or the logarithm, if its effect is plainly not straight. */
export function findBends(problem: Problem, findings: Findings, run: Run): Term[] {
  const { from, to } = findings;
  return problem.covariates.flatMap(({ name: covariate, labels, values }) => {
    const past = values.subarray(from, to);
    const knots = listKnots(findings, covariate);
    const sorted = observed(past).toSorted();
    if (
      labels ||
      isLogged(findings, covariate) ||
      knots.length >= MOST_KNOTS ||
      new Set(sorted).size < FEWEST_LEVELS
    )
      return [];
    const unit = 10 ** Math.floor(Math.log10(variance(sorted)) / 2 - 0.5);
    const deciles = range(9, 1).map((i) =>
      Number((unit * Math.round(sortedQuantile(sorted, i / 10) / unit)).toPrecision(12)),
    );
    const isShared = problem.shared?.effects.some(({ name }) => name === covariate);
    const terms: Term[] = [
      ...(knots.length === 0 && sorted[0] > 0 && !isShared
        ? [{ kind: 'log', covariate } as const]
        : []),
      ...deciles
        .filter((knot) => !knots.includes(knot))
        .map((knot) => ({ kind: 'knot', covariate, knot }) as const),
    ];
    return pickTerm(terms, (term) =>
      Math.abs(
        testColumn(
          run,
          past.map((value) =>
            term.kind === 'knot' ? Math.max(0, value - term.knot) : Math.log(value),
          ),
        ),
      ),
    );
  });
}

/** How far each step of the week lies from the same time of each day of the week, about 0 and with a spread of 1. */
function listWeekdayProfiles(
  values: Float64Array,
  steps: readonly number[],
  day: number,
  week: number,
): number[][] {
  const bySteps = range(week).map(() => [] as number[]);
  for (const [t, value] of values.entries())
    if (!Number.isNaN(value)) bySteps[steps[t]].push(value);
  const usual = bySteps.map((own) =>
    sortedQuantile(
      own.sort((a, b) => a - b),
      0.5,
    ),
  );
  return range(week / day).map((weekday) => {
    const changes = usual.map((own, step) => usual[weekday * day + (step % day)] - own || 0);
    const [centre, spread] = [mean(changes), Math.sqrt(variance(changes)) || 1];
    return changes.map((change) => Number(((change - centre) / spread).toFixed(3)));
  });
}

/** The flags and holidays that make their day like another day of the week, such as a Sunday. */
export function findWeekdayTerms(
  problem: Problem,
  findings: Findings,
  values: Float64Array,
  run: Run,
): Term[] {
  const { from, to, terms } = findings;
  const { day, week } = findDailyCycle(problem) ?? {
    day: 1,
    week: isFine(problem.calendar) && findings.periods.includes(7) ? 7 : Infinity,
  };
  const flags = [
    ...problem.covariates.flatMap(({ name, labels, values }) =>
      !labels && isFlag(values.subarray(from, to)) ? name : [],
    ),
    ...(problem.holidays.length > 0 ? [null] : []),
  ].filter((flag) => !terms.some((term) => term.kind === 'weekday' && term.flag === flag));
  if (flags.length === 0 || to - from < 2 * week) return [];
  // The days of the profiles begin at midnight.
  const dates = hasDates(problem.calendar) ? dayNumbers(problem.calendar, day + 1) : [];
  const midnight =
    Math.max(
      0,
      dates.findIndex((date) => date > dates[0]),
    ) % day;
  const steps = listWeekSteps(problem, week, from, to).map((step) => modulo(step - midnight, week));
  const profiles = listWeekdayProfiles(values, steps, day, week).map((profile) =>
    profile.map((_, step) => profile[modulo(step - midnight, week)]),
  );
  return flags.flatMap((flag) =>
    pickTerm(
      profiles.map((profile) => ({ kind: 'weekday', flag, profile })),
      (term) => testTerm(term, problem, findings, run),
    ),
  );
}

/** How plainly a run asks for a term of the calendar. A single column counts only if its effect is a rise. */
export function testTerm(term: Term, problem: Problem, findings: Findings, run: Run): number {
  const strengths = buildCalendarTerm(term, problem, findings, findings.from, findings.to).map(
    ({ values }) => testColumn(run, values),
  );
  return strengths.length > 1 ? Math.max(...strengths.map(Math.abs)) : strengths[0];
}

/** For steps of a week or more: the feasts that move from one step to another, and take their effect along. */
export function findMovingFeasts(problem: Problem, findings: Findings, run: Run): SpecialDay[] {
  const { from, to } = findings;
  const isWeekly = isFine(problem.calendar);
  return (['Easter', 'the lunar new year'] as const).flatMap((feast) => {
    const days = (isWeekly ? [-9, -2, 5] : [-2]).map((after) => ({
      feast,
      after: feast === 'Easter' ? after : after + 2,
    }));
    return days.filter(
      (day) =>
        Math.abs(testColumn(run, buildSpecialDay(problem, day, from, to).values)) > TERM_THRESHOLD,
    );
  });
}
