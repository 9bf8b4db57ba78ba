import { type Notice, UndulaError } from '@undula/linalg-core';
import { invalidArgument, isList, toSeries } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';

/** Frequencies to each 1/span, which is about a peak's half-width. */
const OVERSAMPLING = 8;
/** The most frequencies × observations of a search that was not asked for, and of one that was. */
const [USUAL_WORK, MOST_WORK] = [3e8, 1e10];
const MOST_FREQUENCIES = 2e6;

/** Evenly spaced frequencies. */
export interface Band {
  readonly low: number;
  readonly high: number;
  readonly step: number;
  readonly count: number;
}

/** The frequencies to search: by default, from one cycle in the record to one in two typical gaps. */
export function readBand(period: unknown, times: Float64Array, notices: Notice[]): Band {
  const distinct = Float64Array.from(new Set(times)).sort();
  if (distinct.length < 5)
    throw new UndulaError(
      'TOO_FEW_OBSERVATIONS',
      `A periodogram needs at least 5 distinct times, but there are ${distinct.length}.`,
    );
  const gaps = distinct.slice(1).map((time, i) => time - distinct[i]);
  const gap = gaps.sort()[gaps.length >> 1];
  const span = distinct[gaps.length] - distinct[0] + gap;
  const widthFor = (work: number) =>
    Math.min(work / times.length, MOST_FREQUENCIES) / (OVERSAMPLING * span);
  let [low, high] = [1 / span, Math.min(0.5 / gap, 1 / span + widthFor(USUAL_WORK))];
  if (period != null) [high, low] = readRange(period).map((end) => 1 / end);
  else if (high < 0.5 / gap)
    notices.push(
      warning(
        'PERIODS_NOT_SEARCHED',
        `The record is long, so periods below ${formatNumber(1 / high)} were not searched.`,
        {
          remedy: { option: 'period', when: 'To search them' },
        },
      ),
    );
  if (high - low > widthFor(MOST_WORK))
    throw new UndulaError(
      'LIMIT_EXCEEDED',
      `Periods down to ${formatNumber(1 / high)} are too many to search in a record of length ${formatNumber(span)}. Raise the shortest period.`,
    );
  const count = Math.max(50, Math.ceil((high - low) * OVERSAMPLING * span) + 1);
  return { low, high, step: (high - low) / (count - 1), count };
}

function readRange(period: unknown): Float64Array {
  if (isList(period) && period.length === 2) {
    const ends = toSeries('period', period, { above: 0, complete: true });
    if (ends[0] < ends[1]) return ends;
  }
  throw invalidArgument('period', 'the shortest and then the longest period to search', period);
}
