import { range } from '@undula/linalg-core/internal/arrays';
import {
  extent,
  observed,
  sortedQuantile,
  sum,
  variance,
} from '@undula/linalg-core/internal/statistics';

const FEWEST_BEFORE = 8;
/** Zeros are a stop or a pause only if chance would give so many in a row less often than this. */
const BY_CHANCE = 1e-6;

/** The times from `from` up to `to`. */
interface Run {
  readonly from: number;
  readonly to: number;
}

const median = (values: Float64Array) => sortedQuantile(observed(values).toSorted(), 0.5);

/** The runs of values that are nothing beside the usual one. A missing value does not end a run. */
function listEmptyRuns(values: Float64Array, nothing: number): Run[] {
  const runs: Run[] = [];
  let from = -1;
  for (let t = 0; t <= values.length; t++) {
    if (values[t] <= nothing) from = from < 0 ? t : from;
    else if (from >= 0 && !Number.isNaN(values[t])) {
      runs.push({ from, to: t });
      from = -1;
    }
  }
  return runs;
}

/**
 * The runs of zeros that begin abruptly in a series that seldom has any: the pauses that ended, and
 * the time of a stop that has not. Zeros that were there a season before are part of the season.
 */
export function findStops(
  values: Float64Array,
  periods: readonly number[],
): { pauses: Run[]; stop?: number } {
  const positive = values.filter((value) => value > 0);
  if (!values.includes(0) || positive.length < FEWEST_BEFORE || values.some((value) => value < 0))
    return { pauses: [] };
  const usual = median(positive);
  const nothing = usual / 50;
  const runs = listEmptyRuns(values, nothing).filter(({ from }) => from > 0);
  const count = ({ from, to }: Run) => observed(values.subarray(from, to)).length;
  const isAbrupt = (beside: Float64Array) => median(beside) > usual / 4;
  const isSeasonal = ({ from, to }: Run) =>
    periods.some((period) =>
      [-1, 1].some((way) => {
        const other = observed(
          values.subarray(
            Math.max(0, Math.round(from + way * period)),
            Math.max(0, Math.round(to + way * period)),
          ),
        );
        return to - from < period && other.length > 0 && median(other) <= usual / 10;
      }),
    );
  const sudden = runs.filter(
    (run) =>
      isAbrupt(values.subarray(Math.max(0, run.from - 3), run.from)) &&
      (run.to === values.length || isAbrupt(values.subarray(run.to, run.to + 3))) &&
      !isSeasonal(run),
  );
  const found = sudden.filter((run) => {
    const others = runs.filter(
      (other) =>
        other !== run && !(sudden.includes(other) && count(other) > 2 && sudden.length <= 3),
    );
    const rate = (sum(others.map(count)) + 0.5) / (positive.length + sum(others.map(count)));
    const longest = others.reduce((most, other) => Math.max(most, count(other)), 0);
    // Where there has never been a zero, the spread of the values tells how unlikely one is.
    const isUnheardOf =
      others.length === 0 &&
      extent(positive)[0] > usual / 4 &&
      usual >= 10 * Number(positive.every(Number.isInteger));
    const isLast = run.to === values.length;
    return count(run) > 2 * longest && (rate ** count(run) < BY_CHANCE || (isLast && isUnheardOf));
  });
  const last = found.at(-1);
  const stop = last?.to === values.length ? last.from : undefined;
  return { pauses: found.filter(({ from }) => from !== stop), stop };
}

/** The times of a few negative values among ones that otherwise never are: returns, or codes for a missing value. */
export function findStrayNegatives(y: Float64Array): number[] {
  const times = range(y.length).filter((t) => y[t] < 0);
  if (times.length === 0) return [];
  const others = y.filter((value) => value >= 0);
  if (others.length < 2 * FEWEST_BEFORE) return [];
  const isCode = times.every((t) => y[t] === y[times[0]] && -y[t] > 3 * extent(others)[1]);
  // A temperature that dips below 0 comes there smoothly.
  const isNoise =
    variance(others.subarray(1).map((value, t) => value - others[t])) > 0.8 * variance(others);
  const isReturn =
    times.length <= Math.max(1, others.length / 100) &&
    observed(y).every(Number.isInteger) &&
    isNoise;
  return isCode || isReturn ? times : [];
}
