import type { Notice } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { atTime, phrase, warning } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { extent, sum } from '@undula/linalg-core/internal/statistics';
import { type Beside, findBetterPeriod } from '../inference/better-period.js';

// What any fit at a known period should say of its record. The values are all present.

/** So many equal values in a row are no accident, unless nearly all values are that one. */
const LONG_RUN = 48;

const short = (value: number) => formatNumber(value, 3);

export function doubtPeriod(
  times: Float64Array,
  values: Float64Array,
  period: number,
  { canEstimate, ...beside }: Beside & { readonly canEstimate: boolean },
): Notice | undefined {
  const better = findBetterPeriod(times, values, period, beside);
  if (better === undefined) return undefined;
  const [first, last] = extent(times);
  const shift = (last - first) * (1 - period / better);
  // The period needs enough digits to remove the drift.
  const digits = Math.max(3, 1 + Math.ceil(-Math.log10(Math.abs(better / period - 1))));
  const value = Number(better.toPrecision(digits));
  const ends = [0.85, 1.15].map((factor) => Number((factor * better).toPrecision(3)));
  return warning(
    'OTHER_PERIOD',
    `The data repeat about every ${formatNumber(better, digits)}, which fits clearly better than the period of ${short(period)}. Over the record the peak moves ${shift > 0 ? 'later' : 'earlier'} by ${short(Math.abs(shift))}, in the period's unit, which flattens the curve.`,
    {
      remedy: {
        option: 'period',
        value,
        ...(canEstimate && {
          otherwise: { option: 'period', value: ends, when: 'To estimate it' },
        }),
      },
    },
  );
}

/** Whole cycles in which the value never changes, as when a watch lies on a table. */
export function doubtWear(
  owner: string,
  times: Float64Array,
  values: Float64Array,
  period: number,
): Notice[] {
  const order = range(times.length).sort((a, b) => times[a] - times[b]);
  const runs: { from: number; to: number; count: number; value: number }[] = [];
  for (const i of order) {
    const run = runs.at(-1);
    if (run?.value === values[i]) [run.to, run.count] = [times[i], run.count + 1];
    else runs.push({ from: times[i], to: times[i], count: 1, value: values[i] });
  }
  const isWhole = ({ from, to, count }: (typeof runs)[number]) =>
    count > 3 && ((to - from) * count) / (count - 1) > 0.99 * period;
  // Rare counts stay at 0 by chance, about as long as their other runs suggest.
  const still = runs.filter(isWhole).filter(({ count, value }) => {
    const alike = runs.filter((run) => run.value === value && run.count < count);
    const length = sum(alike.map((run) => run.count));
    const stays = (length - alike.length + 1) / (length + 2);
    const rest = order.length - count;
    const isSparse =
      sum(runs.map((run) => (run.value === value ? run.count : 0))) - count > 0.8 * rest;
    return !isSparse && (count >= LONG_RUN || runs.length * stays ** (count - 1) < 1e-3);
  });
  if (still.length === 0) return [];
  const longest = still.reduce((a, b) => (b.count > a.count ? b : a));
  const share = Math.round((100 * sum(still.map(({ count }) => count))) / order.length);
  return [
    warning(
      'UNWORN_TIME',
      phrase`${owner} stays at exactly ${String(longest.value)} for whole cycles, which are ${String(share)}% of its values, the longest from ${atTime(longest.from)} to ${atTime(longest.to)}. If a device was not worn or not working then, make those values missing: they distort the mean and the amplitude.`,
    ),
  ];
}
