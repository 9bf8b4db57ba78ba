import { observed, sortedQuantile } from '@undula/linalg-core/internal/statistics';
import type { StoredSignal } from '@undula/tables';

/** A step this many times the usual one skips rows. Rounded times vary by less. */
const JUMP = 2.5;
/** A recording is not mostly gaps: such a column is something else. */
const MOST_STRETCH = 10;
const BLOCK = 2 ** 16;
/** Rates between these tell a column's unit, since the units differ by more than they do. */
const [SLOWEST, FASTEST] = [99, 20_000];

/** Each unit of time: how many make a second, and its names. */
const UNITS = [
  [1e9, /(?<![a-z])(ns|nsec|nanos\w*)(?![a-z])/i],
  [1e6, /(?<![a-z])([uµμ]s|[uµμ]sec|micros\w*)(?![a-z])/i],
  [1e3, /(?<![a-z])(ms|msec|millis\w*)(?![a-z])/i],
  [1, /(?<![a-z])(s|secs?|seconds?)(?![a-z])/i],
] as const;

/** What a rising column says of a recording's samples. */
export interface SampleClock {
  /** Samples a second, if the column's unit is plain. */
  readonly rate?: number;
  /** Each row before which samples are skipped, and how many have been by then. */
  readonly skips: readonly { readonly row: number; readonly skipped: number }[];
}

/** The steps to each row from the one before, a block at a time. */
function* listSteps(column: StoredSignal): Generator<[first: number, steps: Float64Array]> {
  for (let from = 1; from < column.length; from += BLOCK) {
    const values = column.slice(from - 1, from + BLOCK);
    yield [from, values.subarray(1).map((value, i) => value - values[i])];
  }
}

/** How many of a column's units make a second: by its name, by its size if it counts from 1970, or by its step. */
function findUnit(name: string, start: number, step: number): number | undefined {
  const all = UNITS.map(([perSecond]) => perSecond);
  const isTime = /time|zeit|temps|tiempo|^t$|^ts$/i.test(name);
  const isLikely = (perSecond: number) => perSecond / step > SLOWEST && perSecond / step < FASTEST;
  return (
    UNITS.find(([, pattern]) => pattern.test(name))?.[0] ??
    all.find(
      (perSecond) => start / perSecond > 9e8 && start / perSecond < 4e9 && isLikely(perSecond),
    ) ??
    // A step of 1 may as well count the samples.
    (step < 1 / SLOWEST ? 1 : isTime && step !== 1 ? all.find(isLikely) : undefined)
  );
}

/** The rate with the fewest digits that the times allow. `spread` is their relative error. */
function roundRate(rate: number, spread: number): number {
  const rounded = [4, 5, 6, 7].map((digits) => Number(rate.toPrecision(digits)));
  return [Math.round(rate), ...rounded].find((one) => Math.abs(one / rate - 1) <= spread) ?? rate;
}

/** Reads a column as the time or the number of each sample, if it only rises. No lead does. */
export function sampleClock(name: string, column: StoredSignal): SampleClock | undefined {
  const [[, head] = [0, new Float64Array(0)]] = listSteps(column);
  // A row without a time is taken to come on time.
  const known = observed(head).sort();
  const rises = known.filter((step) => step > 0);
  if (known.length < head.length / 2 || known[0] < 0 || rises.length === 0) return undefined;
  // Rows share a time where it is rounded to less than a sample, or is that of their packet.
  const isShared = sortedQuantile(known, 0.5) === 0;
  const usual = sortedQuantile(isShared ? rises : known, 0.5);

  const jumps: [row: number, step: number][] = [];
  let [count, total, jumped] = [0, 0, 0];
  let first: number[] | undefined;
  let last = [0, 0];
  for (const [from, steps] of listSteps(column))
    for (let i = 0; i < steps.length; i++) {
      const step = steps[i];
      if (step < 0) return undefined;
      if (step >= JUMP * usual) {
        jumps.push([from + i, step]);
        jumped += step;
      } else if (step >= 0) {
        count++;
        total += step;
        if (!isShared || step === 0) continue;
        last = [count, total];
        first ??= last;
      }
    }
  if (isShared && (jumps.length > 0 || rises.length < 10)) return { skips: [] };
  if (first) [count, total] = [last[0] - first[0], last[1] - first[1]];
  const step = total / count;
  const perSecond = findUnit(name, observed(column.slice(0, 100))[0], step);
  const rate = perSecond && roundRate(perSecond / step, (0.5 * (1 + jumps.length)) / count);
  if (total + jumped > MOST_STRETCH * total)
    return { rate: Number(rate) < FASTEST ? rate : undefined, skips: [] };
  let skipped = 0;
  return {
    rate,
    skips: jumps.map(([row, own]) => ({ row, skipped: (skipped += Math.round(own / step) - 1) })),
  };
}
