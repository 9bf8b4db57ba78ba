import { type Season, seasonsOf, timeAt, type TimeAxis } from '@undula/calendar';
import { followsInstants, placeInSeason, positionAt, stepWords } from '@undula/calendar/internal';
import type { Components, PresentComponents, SeasonCycle } from '@undula/linalg-core';
import { invalidArgument, isRecord } from '@undula/linalg-core/internal/checks';
import { periodName, printedComponents } from './in-data-units.js';
import type { TimeWords } from './sentences.js';

/** A year is often given as 365 days or 52 weeks, but a day of 1,430 minutes is no day. */
function calendarSeason(axis: TimeAxis, period: number): Season | undefined {
  return seasonsOf(axis).find(
    (season) => Math.abs(season.period / period - 1) < (season.name === 'year' ? 0.005 : 1e-9),
  );
}

/** `day`, `week`, `year`, or else `period 11`. */
export function seasonNameOn(axis: TimeAxis | null, period: number): string {
  return (axis && calendarSeason(axis, period)?.name) ?? periodName(period);
}

function labelSeason(
  { period, cycle }: SeasonCycle,
  { last, dropped }: PresentComponents,
  axis: TimeAxis,
): SeasonCycle {
  const season = calendarSeason(axis, period);
  const end = positionAt(axis, dropped + last);
  // A cycle's steps are those of the clock, even where that has just jumped.
  const mayJump = followsInstants(axis) && !axis.open;
  const positionInTime = (time: number) =>
    mayJump ? end - (last - time) * axis.step : positionAt(axis, dropped + time);
  const placed = cycle.map((phase) => ({
    phase,
    ...(season
      ? placeInSeason(axis, season, positionInTime(phase.time))
      : { order: phase.time, label: String(timeAt(axis, dropped + phase.time)) }),
  }));
  return {
    name: seasonNameOn(axis, period),
    period,
    cycle: placed
      .sort((a, b) => a.order - b.order)
      .map(({ phase, label }) => ({ ...phase, label })),
  };
}

export function labelSeasons(present: PresentComponents, axis: TimeAxis): SeasonCycle[] {
  return present.seasons.map((season) => labelSeason(season, present, axis));
}

export function timeWords({ last, dropped }: PresentComponents, axis: TimeAxis): TimeWords {
  const time = String(timeAt(axis, dropped + last));
  return { last: `${/^\d+-\d\d-\d\d$/.test(time) ? 'on' : 'at'} ${time}`, step: stepWords(axis) };
}

/**
 * Puts a fit's components on a calendar. Its seasons become a day, a week or a year, whose cycles
 * run from midnight, Monday or January, and it prints with dates. An automatic forecast that knows
 * its start does this itself.
 *
 * @param components - What `fit.components()` gives.
 * @param axis - The times of the rows that were fitted, as {@link alignByTime} gives them.
 *
 * @example
 * ```ts
 * import { alignByTime } from 'undula/calendar';
 * import { airPassengers } from 'undula/datasets';
 * import { labelComponents } from 'undula/forecast-core';
 * import { kdglm } from 'undula/kdglm';
 *
 * const { table, axis } = alignByTime(airPassengers, 'month');
 * const fit = kdglm('passengers ~ pol(2) + har(12, order = 2)', { family: 'poisson', data: table });
 * console.log(String(labelComponents(fit.components(), axis)));
 * ```
 */
export function labelComponents(components: Components, axis: TimeAxis): Components {
  if (!isRecord(components) || !('parts' in components))
    throw invalidArgument('components', 'what fit.components() gives', components);
  if (!isRecord(axis) || !(axis.step > 0))
    throw invalidArgument('axis', 'what alignByTime gives', axis);
  const seasons = labelSeasons(components, axis);
  const names = new Map(components.seasons.map(({ name }, i) => [name, seasons[i].name]));
  const parts = components.parts.map((part) =>
    part.kind === 'season' ? { ...part, name: names.get(part.name) ?? part.name } : part,
  );
  return printedComponents({ ...components, seasons, parts }, timeWords(components, axis));
}
