import {
  counted,
  formatNumber,
  formatTable,
  printable,
  printsAs,
} from '@undula/linalg-core/internal/results';
import { mean } from '@undula/linalg-core/internal/statistics';
import { KINDS } from '../kinds/kind.js';
import { quantile } from '../signal/quantile.js';
import type { ECGRecord } from '../stretches/join.js';
import { buildWaves } from '../waves/marks.js';
import type { Beat, Intervals, MedianBeat } from './beat.js';
import { countEvents, PAUSE, type RhythmCounts } from './events.js';

/**
 * The spread of one interval, in seconds, over the beats that have it and are not flagged. RR
 * counts flagged beats too.
 */
export interface IntervalSummary {
  /** Which interval. */
  readonly name: keyof Intervals;
  /** How many beats count. */
  readonly count: number;
  /** The median. */
  readonly median: number;
  /** The 5% quantile. */
  readonly lower: number;
  /** The 95% quantile. */
  readonly upper: number;
}

/** A recording in brief. Its `toString()` is a table. */
export interface ECGSummary extends RhythmCounts {
  /** The number of beats. */
  readonly beats: number;
  /** How many of them have a flag. */
  readonly flagged: number;
  /**
   * The heart rate in beats a minute, from the mean RR interval. It is undefined if there is no
   * such interval.
   */
  readonly heartRate?: number;
  /** The intervals that any beat has. */
  readonly intervals: readonly IntervalSummary[];
  /** The summary as text. */
  toString(): string;
}

const ms = (seconds: number) => Math.round(1000 * seconds) || 0;

export const measured = (beats: readonly Beat[], name: keyof Intervals): number[] =>
  beats.flatMap(({ intervals, flags }) =>
    name === 'RR' || flags.length === 0 ? (intervals[name] ?? []) : [],
  );

export function summarize(
  record: ECGRecord,
  beats: readonly Beat[],
  median?: MedianBeat,
): ECGSummary {
  const intervals = (['RR', 'PR', 'QRS', 'QT', 'QTc'] as const).flatMap((name) => {
    const values = measured(beats, name);
    const [lower, middle, upper] = [0.05, 0.5, 0.95].map((p) => quantile(values, p));
    return values.length > 0 ? { name, count: values.length, median: middle, lower, upper } : [];
  });
  const flagged = beats.filter(({ flags }) => flags.length > 0).length;
  const heartRate = 60 / mean(measured(beats, 'RR')) || undefined;
  const counts = countEvents(beats);
  return printsAs({ beats: beats.length, flagged, heartRate, ...counts, intervals }, () =>
    [
      `${counted(beats.length, 'beat')} in ${formatNumber(record.duration)} s of ${counted(record.leads.length, 'lead')}` +
        (heartRate ? `, at ${Math.round(heartRate)} a minute` : '') +
        (flagged > 0 ? `; ${flagged} flagged` : ''),
      beats.length > 0 && describeRhythm(counts),
      intervals.length > 0 &&
        formatTable(
          ['interval (ms)', 'median', '5%', '95%', 'beats'],
          intervals.map((one) => [
            one.name,
            ms(one.median),
            ms(one.lower),
            ms(one.upper),
            one.count,
          ]),
        ),
      median && describeMedian(median, record.leads),
      'For research only: this is not a medical device.',
    ]
      .filter(Boolean)
      .join('\n\n'),
  );
}

function describeRhythm({ kinds, couplets, runs, pauses }: RhythmCounts): string {
  const paused = `${pauses > 0 ? counted(pauses, 'pause') : 'no pause'} of over ${PAUSE} s.`;
  if (KINDS.every((kind) => kind === 'normal' || kinds[kind] === 0))
    return `Every beat is of the normal kind, with ${paused}`;
  const rows = KINDS.map((kind) => [
    kind,
    kinds[kind],
    ...(kind === 'normal' || kind === 'other' ? ['', ''] : [couplets[kind], runs[kind]]),
  ]);
  return `${formatTable(['kind', 'beats', 'couplets', 'runs'], rows)}\nThe rhythm has ${paused}`;
}

function describeMedian({ waves, R2 }: MedianBeat, leads: readonly string[]): string {
  const where = leads.length > 1 ? `; height, A and beta in lead ${printable(leads[0])}` : '';
  const rows = buildWaves(waves).map(([name, wave]) => [
    name,
    ...[wave.onset, wave.peak, wave.offset].map(ms),
    ...[wave.height, wave.A, wave.alpha, wave.beta, wave.omega],
  ]);
  const table = formatTable(
    ['wave', 'onset', 'peak', 'offset', 'height', 'A', 'alpha', 'beta', 'omega'],
    rows,
  );
  return `The median beat (R² ${R2.toFixed(3)}; times in ms from R${where})\n${table}`;
}
