import { range } from '@undula/linalg-core/internal/arrays';
import { goldenSection } from '@undula/linalg-core/internal/optimizers';
import { extent, mean } from '@undula/linalg-core/internal/statistics';
import { countPhases, TWO_PI } from '../model/angles.js';
import { harmonicRegression } from '../model/harmonic-regression.js';
import { inner } from '../model/least-squares.js';
import { fTail } from '../model/f-tail.js';

/** Drift is the number of cycles by which the peak moves over the record. Less than 90 minutes a day does no harm. */
const [LEAST_DRIFT, MOST_DRIFT, DRIFT_STEP] = [1 / 16, 4, 1 / 4];
/** How far the frequency may be from the given one, as a share of it. */
const NEARBY = 0.2;
/** How often a rhythm at the given period may be said to have another. */
const FALSE_ALARMS = 0.005;
/** A longer record is searched in the means of neighbouring values. */
const MOST_POINTS = 2000;

/** The columns that were fitted beside the rhythm, and the residuals of the whole fit. */
export interface Beside {
  readonly terms: readonly Float64Array[];
  readonly residuals: Float64Array;
}

/** The means of runs of neighbours, none of which spans more than a twelfth of a cycle. */
function thin(times: Float64Array, period: number, series: readonly Float64Array[]) {
  const order = range(times.length).sort((a, b) => times[a] - times[b]);
  const size = Math.ceil(times.length / MOST_POINTS);
  const runs: number[][] = [];
  for (const i of order) {
    const run = runs.at(-1);
    if (run && run.length < size && times[i] - times[run[0]] < period / 12) run.push(i);
    else runs.push([i]);
  }
  return series.map((values) => Float64Array.from(runs, (run) => mean(run.map((i) => values[i]))));
}

/** The noise that would make the peak scatter from cycle to cycle as it does about its drift. */
function measureJitter(
  angles: Float64Array,
  values: Float64Array,
  residuals: Float64Array,
): number {
  const centre = mean(values);
  const centred = values.map((value) => value - centre);
  const peak = Math.atan2(
    inner(centred, angles.map(Math.sin)),
    inner(centred, angles.map(Math.cos)),
  );
  const count = Math.round(angles[angles.length - 1] / TWO_PI);
  if (count < 3) return 0;
  const pulls = new Float64Array(count);
  for (const [i, angle] of angles.entries())
    pulls[Math.min(count - 1, Math.floor(angle / TWO_PI))] += residuals[i] * Math.sin(angle - peak);
  return (2 * inner(pulls, pulls) * count) / (angles.length * (count - 2));
}

/**
 * A period near the given one that clearly fits better, if there is one. The values are all present.
 *
 * Its gain is judged against what each half cycle's residuals have of the rhythm's own frequency,
 * and against the scatter of each cycle's peak. So correlated noise, or a peak that varies from day to
 * day, rarely passes for a drift.
 */
export function findBetterPeriod(
  allTimes: Float64Array,
  allValues: Float64Array,
  period: number,
  { terms, residuals: fitted }: Beside,
): number | undefined {
  const [first, last] = extent(allTimes);
  const cycles = (last - first) / period;
  if (cycles < 1.8 || allTimes.length < 12) return undefined;
  const shares = allTimes.map((time) => (time - first) / (last - first));
  const [line, values, left, ...others] = thin(allTimes, period, [
    shares,
    allValues,
    fitted,
    ...terms,
  ]);
  const n = values.length;
  const toAngles = (drift: number) => line.map((share) => TWO_PI * (cycles + drift) * share);
  const harmonics = Math.floor(Math.min(3, n / 8, (countPhases(toAngles(0)) - 1) / 2));
  if (harmonics < 1) return undefined;
  const fitAt = (drift: number, count = harmonics) =>
    harmonicRegression(values, toAngles(drift), count, [line, ...others]);

  const steps = Math.ceil(Math.min(MOST_DRIFT, NEARBY * cycles) / DRIFT_STEP);
  const scan = range(2 * steps + 1).map((k) => fitAt((k - steps) * DRIFT_STEP, 1).squares);
  const start = (scan.indexOf(Math.min(...scan)) - steps) * DRIFT_STEP;
  const [from, to] = [start - DRIFT_STEP, start + DRIFT_STEP];
  const drift = goldenSection((each) => fitAt(each).squares, from, to, 1e-3);
  const isAtEnd = Math.abs(drift) > (steps + 0.9) * DRIFT_STEP;
  if (Math.abs(drift) < LEAST_DRIFT || isAtEnd) return undefined;

  const { squares, residuals, rank } = fitAt(drift);
  // A few harmonics can gain from a drift where they only miss a sharp wave, which the fit has not.
  if (squares >= inner(left, left)) return undefined;
  const halves = new Map<number, { cos: number; sin: number; count: number }>();
  for (const [i, angle] of toAngles(drift).entries()) {
    const half = halves.get(Math.floor(angle / Math.PI)) ?? { cos: 0, sin: 0, count: 0 };
    halves.set(Math.floor(angle / Math.PI), half);
    half.cos += residuals[i] * Math.cos(angle);
    half.sin += residuals[i] * Math.sin(angle);
    half.count++;
  }
  let [power, dimensions] = [0, 0];
  for (const { cos, sin, count } of halves.values()) {
    power += cos * cos + sin * sin;
    dimensions += Math.min(2, count);
  }
  // The level, the line, the cosine and its frequency have each taken a dimension.
  const degrees = Math.min(dimensions - 5, n - rank - 1);
  if (degrees < 1) return undefined;
  const noise = Math.max(
    (power * dimensions) / (n * degrees),
    squares / (n - rank - 1),
    measureJitter(toAngles(drift), values, residuals),
  );
  const gain = fitAt(0).squares - squares;
  if (!(gain > 1e-20 * inner(values, values))) return undefined;
  // A rhythm that only the search has found was chosen among this many, with its own size and phase.
  const chance =
    gain > (fitAt(0, 0).squares - squares) / 2
      ? (1 + 2 * steps) * fTail(gain / (2 * harmonics * noise), 2 * harmonics, degrees)
      : fTail(gain / noise, 1, degrees);
  return chance < FALSE_ALARMS ? (last - first) / (cycles + drift) : undefined;
}
