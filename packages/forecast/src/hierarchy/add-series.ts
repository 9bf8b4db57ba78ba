import { range } from '@undula/linalg-core/internal/arrays';
import { mean, sum } from '@undula/linalg-core/internal/statistics';
import { MOST_GUESSED, NEIGHBOURS } from './tuning.js';

/** A share is measured against a total that holds other guesses, so the two are refined in turn. */
const ROUNDS = 20;

/** A part's missing times from `from` up to `to`, and the nearest times at which it has values. */
interface Gap {
  readonly from: number;
  readonly to: number;
  readonly near: readonly number[];
  /** The mean of those values. */
  readonly level: number;
}

function listGaps(y: Float64Array): Gap[] {
  const seen = range(y.length).filter((t) => !Number.isNaN(y[t]));
  return [...seen, y.length].flatMap((to, k) => {
    const from = k === 0 ? 0 : seen[k - 1] + 1;
    if (from === to) return [];
    const near = seen.slice(Math.max(0, k - NEIGHBOURS), k + NEIGHBOURS);
    return { from, to, near, level: mean(near.map((t) => y[t])) };
  });
}

/** At each time, the sum of a measure over the gaps that hold it. */
function addOverGaps(gaps: readonly Gap[], length: number, measure: (gap: Gap) => number) {
  const sums = new Float64Array(length);
  for (const gap of gaps) {
    const value = measure(gap);
    for (let t = gap.from; t < gap.to; t++) sums[t] += value;
  }
  return sums;
}

/**
 * The total of equally long series, each of which has a value. A missing part keeps the share that
 * it has nearby, so the total is known / (1 − missing shares). Shares mean nothing beside negative
 * values, where it keeps its level instead. A total that would be mostly a guess is missing.
 */
export function addSeries(parts: readonly Float64Array[]): Float64Array {
  const { length } = parts[0];
  const [known, counted] = [new Float64Array(length), new Uint32Array(length)];
  for (const y of parts)
    for (let t = 0; t < length; t++) {
      if (Number.isNaN(y[t])) continue;
      known[t] += y[t];
      counted[t]++;
    }
  if (counted.every((count) => count === parts.length)) return known;

  const gaps = parts.flatMap(listGaps);
  const levels = addOverGaps(gaps, length, ({ level }) => level);
  const flat = known.map((value, t) => value + levels[t]);
  let total = flat;
  let shares = Float64Array.from(counted, (count) => 1 - count / parts.length);
  if (!parts.some((y) => y.some((value) => value < 0)))
    for (let round = 0; round < ROUNDS; round++) {
      shares = addOverGaps(gaps, length, ({ near, level }) =>
        level === 0 ? 0 : (level * near.length) / sum(near.map((t) => total[t])),
      );
      total = shares.map((share, t) => (share < 0.9 ? known[t] / (1 - share) : flat[t]));
    }
  const isWhole = parts.every((y) => y.every((value) => !(Math.abs(value % 1) > 0)));
  return total.map((value, t) =>
    counted[t] === 0 || shares[t] > MOST_GUESSED ? NaN : isWhole ? Math.round(value) : value,
  );
}
