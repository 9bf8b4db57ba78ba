import type { Notice, Remedy } from '@undula/linalg-core';
import { warning } from '@undula/linalg-core/internal/notices';
import { formatNumber } from '@undula/linalg-core/internal/results';
import { extent } from '@undula/linalg-core/internal/statistics';
import { anglesOnClock } from '../inputs/clock.js';
import { harmonicRegression } from '../model/harmonic-regression.js';
import type { FitRecord } from '../search/record.js';
import { PooledRecord } from './pooled-record.js';

/** One channel's data less its terms, and how the waves fit them. */
export interface Agreement {
  readonly data: Float64Array;
  readonly residuals: Float64Array;
  readonly R2: number;
}

/** A fit that explains more than this is not searched for another period. */
const GOOD_FIT = 0.7;

/**
 * Half of a wave's phase passes in 4 atan ω radians. With a period in the user's unit, a wave is a
 * bout below an hour and a half a day. One cycle may well be a heartbeat, whose main wave is narrow.
 */
const BOUT_OMEGA = { ofCycles: 0.1, ofRecord: 0.02 };

const short = (value: number) => formatNumber(value, 3);

const around = (period: number, share: number) =>
  [1 - share, 1 + share].map((factor) => Number(short(factor * period)));

/** Signs that the model is not the one for these data. */
export function misfitNotices(record: FitRecord, agreement: Agreement): Notice[] {
  const notices = [
    ...doubtfulEstimate(record),
    otherPeriod(record, agreement) ?? oneBout(record, agreement),
  ];
  return notices.filter((notice) => notice !== undefined);
}

function doubtfulEstimate({ clock, periodRange, rival }: FitRecord): Notice[] {
  if (!periodRange) return [];
  const { period, timePoints } = clock;
  const [first, last] = extent(timePoints);
  return [
    periodRange.some((end) => Math.abs(period / end - 1) < 1e-6) &&
      warning(
        'PERIOD_AT_END',
        `The period, ${short(period)}, is at an end of its range, so the best one may lie outside.`,
        {
          remedy: { option: 'period', value: around(period, 0.3), when: 'To look there' },
        },
      ),
    rival !== undefined &&
      warning(
        'RIVAL_PERIOD',
        `A period of ${short(rival)} fits about as well as ${short(period)}, which the interval does not show.`,
        {
          remedy: { option: 'period', when: 'To narrow the range to the one that you mean' },
        },
      ),
    last - first < 1.5 * period &&
      warning(
        'SHORT_RECORD',
        `The record holds only ${short((last - first) / period)} cycles, too few to tell the period from the shape.`,
        {
          remedy: { option: 'period', when: 'If you know it' },
        },
      ),
    Math.max(first, -last) > last - first &&
      warning(
        'DISTANT_ORIGIN',
        "Peak times are counted from time 0, far from the record, so the period's error blurs them. Count the times from the start of the record.",
      ),
  ].filter((notice) => notice !== false);
}

function otherPeriod({ clock, periodRange }: FitRecord, { data, R2 }: Agreement) {
  if (R2 > GOOD_FIT) return undefined;
  const seen = (_: number, i: number) => !Number.isNaN(data[i]);
  const times = clock.timePoints.filter(seen);
  const [first, last] = extent(times);
  if (times.length < 12 || first === last) return undefined;
  const pooled = new PooledRecord(times, data.filter(seen));
  const cosine = pooled.strongestCosine();
  // Pooling hides noise, so the cosine is judged on the data themselves.
  const shareAt = (period: number) => {
    const angles = anglesOnClock({ ...clock, period }, clock.timePoints);
    const [some, none] = [1, 0].map((count) => harmonicRegression(data, angles, count).squares);
    return 1 - some / none;
  };
  const better = cosine && shareAt(cosine.period) > 1.25 * R2 ? cosine.period : undefined;
  const remedy = (period: number, otherwise?: Remedy) => ({
    option: 'period',
    value: Number(short(period)),
    otherwise: {
      option: 'period',
      value: around(period, 0.15),
      when: 'To estimate it',
      ...(otherwise && { otherwise }),
    },
  });
  if (last - first <= clock.period) {
    const period = better ?? pooled.repeat();
    if (period === undefined) return undefined;
    const rows = (period * (clock.timePoints.length - 1)) / (last - first);
    const cycles = `The record was fitted as one cycle, but it seems to hold about ${Math.round((last - first) / period)}`;
    const inRows = clock.period === 2 * Math.PI;
    return warning(
      'OTHER_PERIOD',
      `${cycles}, of ${inRows ? `${short(rows)} observations each` : `length ${short(period)}`}.`,
      { remedy: remedy(inRows ? rows : period) },
    );
  }
  if (better === undefined || Math.abs(1 / better - 1 / clock.period) * (last - first) < 0.25)
    return undefined;
  const harmonic = clock.period / better;
  const isHarmonic = harmonic > 1.5 && Math.abs(harmonic - Math.round(harmonic)) < 0.05;
  const waves = { option: 'nback', when: 'If a cycle has several peaks' };
  return warning(
    'OTHER_PERIOD',
    `The data repeat about every ${short(better)}, which fits much better than the ${periodRange ? 'estimated ' : ''}period of ${short(clock.period)}.`,
    { remedy: remedy(better, isHarmonic ? waves : undefined) },
  );
}

/** Every wave is narrow, and a broad rhythm is left in the residuals. */
function oneBout({ clock, solution }: FitRecord, { residuals, R2 }: Agreement) {
  const { waves } = solution.curves[0];
  const isRecord = clock.origin !== undefined || clock.period === 2 * Math.PI;
  const widest = isRecord ? BOUT_OMEGA.ofRecord : BOUT_OMEGA.ofCycles;
  if (R2 > 0.99 || waves.some(({ omega }) => omega > widest)) return undefined;
  const angles = anglesOnClock(clock, clock.timePoints);
  const [some, none] = [1, 0].map((count) => harmonicRegression(residuals, angles, count).squares);
  const n = residuals.filter((value) => !Number.isNaN(value)).length;
  const chance = (some / none) ** ((n - 3) / 2);
  if (!(chance < 1e-3 && some < 0.9 * none)) return undefined;
  const length = (2 * Math.atan(waves[0].omega) * clock.period) / Math.PI;
  const both = { option: 'nback', value: waves.length + 1, when: 'For both' };
  const cosine = { option: 'omegaMin', value: 1, when: 'For a cosine', otherwise: both };
  return warning(
    'ONE_BOUT',
    `The best wave is one short bout, about ${short(length)} long in a cycle of ${short(clock.period)}, and it misses a broad rhythm.`,
    { remedy: { option: 'omegaMin', value: 0.2, when: 'For that rhythm', otherwise: cosine } },
  );
}
