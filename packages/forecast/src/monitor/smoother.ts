import { modulo } from '@undula/calendar/internal';

/** Holt and Winters' smoothing, with a table for each of some seasons. */
export interface Smoother {
  readonly levelGain: number;
  readonly slopeGain: number;
  level: number;
  slope: number;
  seen: number;
  /** What each part of each cycle adds, and how many values it has had. */
  readonly tables: {
    readonly period: number;
    readonly effects: Float64Array;
    readonly counts: Float64Array;
  }[];
  /** Its mean absolute error of late. */
  loss: number;
}

/** A season's table forgets by this share in each cycle. */
const SEASON_GAIN = 0.15;

/** A longer cycle is cut into fewer parts. A year of weeks or days has a smooth season. */
const countParts = (period: number) =>
  Number.isInteger(period) && period !== 52
    ? Math.min(period, 2016)
    : Math.min(26, Math.floor(period));

export function makeSmoother(
  levelGain: number,
  slopeGain: number,
  periods: readonly number[],
  level: number,
): Smoother {
  const tables = periods.map((period) => ({
    period,
    effects: new Float64Array(countParts(period)),
    counts: new Float64Array(countParts(period)),
  }));
  return { levelGain, slopeGain, level, slope: 0, seen: 0, tables, loss: 0 };
}

/** The two parts of a table that a time lies between, and the share of the second. */
function locate(
  { period, effects: { length } }: Smoother['tables'][number],
  clock: number,
): [number, number, number] {
  const place = (modulo(clock, period) * length) / period;
  const part = Math.floor(place);
  return [part % length, (part + 1) % length, place - part];
}

export function predictSmoother({ level, slope, tables }: Smoother, clock: number): number {
  let prediction = level + slope;
  for (const table of tables) {
    const [part, next, share] = locate(table, clock);
    prediction += (1 - share) * table.effects[part] + share * table.effects[next];
  }
  return prediction;
}

/** Moves a smoother on by a step, with an error of NaN where there is no value. */
export function advanceSmoother(smoother: Smoother, clock: number, error: number): void {
  const { tables, seen } = smoother;
  if (Number.isNaN(error)) {
    // A slope must not run on through a long gap.
    smoother.level += smoother.slope *= 0.98;
    return;
  }
  // In the first cycle, all that departs from the first level is taken for the season.
  const isFirstCycle = tables.length > 0 && seen < tables[0].period;
  const gain = isFirstCycle ? 0 : Math.max(smoother.levelGain, 1 / (seen + 2));
  smoother.level += smoother.slope + gain * error;
  if (!isFirstCycle) smoother.slope += smoother.slopeGain * error;
  smoother.seen++;
  let rest = (1 - gain) * error;
  for (const table of tables) {
    const { effects, counts, period } = table;
    const [part, next, share] = locate(table, clock);
    const floor = (SEASON_GAIN * effects.length) / period;
    // A longer season is a small departure from the shorter, until it has been seen to come back.
    const prior = table === tables[0] ? 0 : period / effects.length;
    const steps = [part, next].map((each, i) => {
      const weight = i === 0 ? 1 - share : share;
      counts[each] += weight;
      const step = weight * Math.max(floor, 1 / Math.max(counts[each] + prior, 1));
      effects[each] += step * rest;
      return step;
    });
    rest *= 1 - Math.max(...steps);
  }
}
