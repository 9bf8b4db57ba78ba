import { describe } from '../errors/describe.js';
import { warning } from '../notices/make-notice.js';
import type { Notice } from '../notices/notice.js';
import { atTime, listPhrases, type Message, phrase } from '../notices/phrase.js';
import { counted } from '../text/counted.js';
import { formatNumber } from '../text/format-number.js';
import { observed } from './moments.js';
import { sortedQuantile } from './quantile.js';

/** Fewer values than this cannot show what a usual change is. */
const FEWEST_VALUES = 10;
/**
 * A wild value lies beyond its neighbours by this many times a large change, or by more where the
 * changes have heavy tails. Lower factors find smaller slips, and warn on more skewed series.
 */
const [LEAST_FACTOR, GREATEST_FACTOR] = [4, 20];

/**
 * The times of the lone values that lie far beyond both of their neighbours, such as a typing error
 * or a code for a missing value. It knows no model, so one may yet explain them. Counts always vary
 * as much as a Poisson's.
 */
export function findWildValues(values: Float64Array, counts: boolean): number[] {
  const seen = observed(values);
  if (seen.length < FEWEST_VALUES) return [];
  const changes = seen
    .subarray(1)
    .map((value, i) => Math.abs(value - seen[i]))
    .filter((change) => change > 0)
    .sort();
  // Each wild value makes two of the largest changes.
  const suspects = 2 * Math.min(2 + Math.floor(seen.length / 100), Math.floor(seen.length / 8));
  const rest = changes.subarray(0, Math.max(0, changes.length - suspects));
  const noise = counts ? 2 * Math.sqrt(sortedQuantile(seen.toSorted(), 0.5) + 1) : 0;
  const large = Math.max(rest.at(-1) ?? 0, noise);
  if (large === 0) return [];
  const skew = rest.length > 0 ? rest[rest.length - 1] / sortedQuantile(rest, 0.5) : 1;
  const limit = large * Math.min(GREATEST_FACTOR, Math.max(LEAST_FACTOR, 1.5 * skew));

  const times: number[] = [];
  for (let t = 0, i = 0; t < values.length; t++) {
    if (Number.isNaN(values[t])) continue;
    const before = values[t] - seen[i > 0 ? i - 1 : 2];
    const after = values[t] - seen[i < seen.length - 1 ? i + 1 : i - 2];
    if (Math.min(before, after) > limit || Math.max(before, after) < -limit) times.push(t);
    i++;
  }
  return times;
}

/** The warning of a series' wild values, if it has any that its model does not explain. */
export function wildValueNotices(
  name: string,
  wild: readonly { readonly time: number; readonly value: number }[],
  nameTime: (time: number) => Message = atTime,
): Notice[] {
  if (wild.length === 0) return [];
  const named = listPhrases(
    wild.map(({ time, value }) => phrase`${formatNumber(value)} at ${nameTime(time)}`),
  );
  return [
    warning(
      'WILD_VALUE',
      phrase`${name === 'y' ? 'The series' : describe(name)} has ${counted(wild.length, 'value')} far beyond the others, which may sway the fit: ${named}. If a value is a mistake, correct it or mark it as missing.`,
      { times: wild.map(({ time }) => time) },
    ),
  ];
}
