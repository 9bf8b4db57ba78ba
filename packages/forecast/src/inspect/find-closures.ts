import { clockTime } from '@undula/calendar/internal';
import { range } from '@undula/linalg-core/internal/arrays';
import type { Problem } from '../inputs/problem.js';
import { ALWAYS_OPEN, type Closures } from '../model/findings.js';
import { clockChangesIn, closedTimes, holidayColumn } from '../model/times.js';
import { FALSE_FINDING_RATE } from '../tuning.js';
const LONGEST_CYCLE = 7 * 96;

interface Tally {
  zeros: number;
  all: number;
}

/** The chance of a zero at a time that is open, with a little added so that it is never 0. */
const zeroRate = (open: readonly Tally[]) =>
  open.reduce((sum, { zeros }) => sum + zeros, 0.5) / open.reduce((sum, { all }) => sum + all, 1);

function closedPhases(problem: Problem, period: number): number[] {
  const changes = clockChangesIn(problem);
  const tallies = Array.from({ length: period }, () => ({ zeros: 0, all: 0 }));
  const first = problem.y.findIndex((value) => value > 0 || value < 0);
  for (let t = Math.max(first, 0); t < problem.y.length; t++) {
    const tally = tallies[clockTime(changes, t) % period];
    tally.zeros += Number(problem.y[t] === 0);
    tally.all += Number(!Number.isNaN(problem.y[t]));
  }
  const rate = zeroRate(tallies.filter(({ zeros, all }) => zeros < all));
  const isClosed = ({ zeros, all }: Tally) =>
    zeros === all && all >= 3 && rate < 0.2 && rate ** all < FALSE_FINDING_RATE;
  return [...tallies.keys()].filter((phase) => isClosed(tallies[phase]));
}

/** The phases that were open, and have been 0 in each of the last cycles; and those that were closed, and no longer are. */
function findChangedPhases(problem: Problem, period: number) {
  const { y } = problem;
  const changes = clockChangesIn(problem);
  const byPhase = range(period).map(() => [] as number[]);
  for (let t = 0; t < y.length; t++)
    if (!Number.isNaN(y[t])) byPhase[clockTime(changes, t) % period].push(t);
  const isZero = (t: number) => y[t] === 0;
  const ends = byPhase.map((times) => times.slice(times.findLastIndex((t) => !isZero(t)) + 1));
  const starts = byPhase.map((times) =>
    times.slice(
      0,
      Math.max(
        0,
        times.findIndex((t) => !isZero(t)),
      ),
    ),
  );
  const within = byPhase.map((times, phase) =>
    times.slice(starts[phase].length, times.length - ends[phase].length),
  );
  const rate = zeroRate(
    within.map((times) => ({ zeros: times.filter(isZero).length, all: times.length })),
  );
  const isSure = (times: readonly number[]) =>
    times.length > 1 && rate < 0.2 && period * rate ** times.length < 10 * FALSE_FINDING_RATE;
  const first = y.findIndex((value) => value > 0);
  const closed = range(period).filter((phase) => isSure(ends[phase]));
  const since = Math.max(
    ...closed.map((phase) => (within[phase].length > 0 ? ends[phase][0] - period + 1 : 0)),
    0,
  );
  // Where the other phases were 0 too, the series has stopped or paused.
  const others = byPhase.flatMap((times, phase) =>
    closed.includes(phase) ? [] : times.filter((t) => t >= since),
  );
  const goesOn =
    others.length > 1 && (since === 0 || others.filter(isZero).length < 0.2 * others.length);
  const reopened = starts.flatMap((times, phase) =>
    isSure(times.filter((t) => t > first)) && within[phase].length > 1 ? times : [],
  );
  const earlier = closed.flatMap((phase) => ends[phase].filter((t) => t < since));
  return goesOn ? { closed, since, omitted: [...reopened, ...earlier] } : undefined;
}

/** The closures as they stand now, if they have changed, and the earlier closed times that they do not cover. */
export function findNewClosures(
  problem: Problem,
  periods: readonly number[],
  always: Closures,
): { closures: Closures; omitted: number[] } {
  const period =
    always.phases.length > 0
      ? always.period
      : periods.findLast(
          (each) => Number.isInteger(each) && each <= Math.min(LONGEST_CYCLE, problem.y.length / 4),
        );
  const changed = period && problem.y.includes(0) ? findChangedPhases(problem, period) : undefined;
  if (!period || !changed) return { closures: always, omitted: [] };
  const { closed: phases, since, omitted } = changed;
  return { closures: since > 0 ? { ...always, period, phases, since } : always, omitted };
}

function closedHolidays(problem: Problem, closures: Closures): string[] {
  const { y, holidays, calendar } = problem;
  const closed = closedTimes(problem, closures, 0, y.length);
  const tally = (counts: (t: number) => boolean) => {
    const values = y.filter((value, t) => !closed[t] && !Number.isNaN(value) && counts(t));
    return { zeros: values.filter((value) => value === 0).length, all: values.length };
  };
  const columns = holidays.map((holiday) => holidayColumn(calendar, holiday, 0, y.length));
  const rate = zeroRate([tally((t) => columns.every((column) => !column[t]))]);
  const tallies = columns.map((column) => tally((t) => column[t] > 0));
  const seen = tallies.filter(({ all }, i) => all > 0 && !holidays[i].isEvent);
  // If every holiday so far was closed, so are those not yet seen.
  const always = seen.length >= 3 && seen.every(({ zeros, all }) => zeros === all);
  const isShut = (i: number) => tallies[i].zeros === tallies[i].all && rate < 0.2;
  const names = holidays
    .filter(
      ({ isEvent }, i) => isShut(i) && ((always && !isEvent) || rate ** tallies[i].all < 0.01),
    )
    .map(({ name }) => name);
  // The substitutes of closed holidays are closed too, unless one has been open.
  const substitutes = range(holidays.length).filter((i) =>
    names.includes(holidays[i].standsFor ?? ''),
  );
  return [
    ...new Set([
      ...names,
      ...(substitutes.every(isShut) ? substitutes.map((i) => holidays[i].name) : []),
    ]),
  ];
}

/** The times of the week, day or year, and the holidays, at which the value has always been 0, though it seldom is otherwise. */
export function findClosures(problem: Problem, periods: readonly number[]): Closures {
  if (!problem.y.includes(0)) return ALWAYS_OPEN;
  const cycles = periods.filter((period) => Number.isInteger(period) && period <= LONGEST_CYCLE);
  const [weekly = ALWAYS_OPEN] = cycles
    .map((period) => ({ period, phases: closedPhases(problem, period), holidays: [] }))
    .filter(({ phases }) => phases.length > 0)
    .sort((a, b) => b.phases.length / b.period - a.phases.length / a.period);
  return problem.holidays.length > 0
    ? { ...weekly, holidays: closedHolidays(problem, weekly) }
    : weekly;
}
