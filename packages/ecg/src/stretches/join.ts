import type { Recording } from '../inputs/recording.js';
import { median } from '../signal/quantile.js';
import { type FittedMedian, medianBeat } from './median-beat.js';
import { nameBeats, type NamedBeat } from './name-beats.js';
import { type Reading, type ShapedBeat, SLACK, type UnreadSpan } from './read-stretch.js';

/** A delineation as plain data, which is what is saved. */
export interface ECGRecord {
  readonly sampleRate: number;
  readonly duration: number;
  readonly leads: readonly string[];
  readonly flat: readonly string[];
  readonly beats: readonly NamedBeat[];
  readonly unread: readonly UnreadSpan[];
  readonly median?: FittedMedian;
  /** Whether it was saved without kinds, which were then told without the beats' traces. */
  readonly isMigrated?: boolean;
}

/** The stretches' readings, in their order, as one. */
export function join(
  { sampleRate, names, leads, flat }: Recording,
  readings: readonly Reading[],
): ECGRecord {
  const { beats: shaped, unread, weights } = merge(readings);
  const beats = nameBeats(shaped, unread, weights);
  const duration = leads[0].length / sampleRate;
  return {
    sampleRate,
    duration,
    leads: names,
    flat,
    beats,
    unread,
    median: medianBeat(readings, beats, weights),
  };
}

/** The beats and the unread spans of the readings, each once, and each lead's usual weight. */
export function merge(readings: readonly Reading[]): {
  beats: ShapedBeat[];
  unread: UnreadSpan[];
  weights: number[];
} {
  const beats: ShapedBeat[] = [];
  const unread: UnreadSpan[] = [];
  for (const reading of readings) {
    // A beat at a border is in both readings.
    const seen = (beats.at(-1)?.waves.R.peak ?? -Infinity) + 2 * SLACK;
    beats.push(...reading.beats.filter(({ waves }) => waves.R.peak > seen));
    for (const span of reading.unread.toSorted((a, b) => a.from - b.from)) {
      const last = unread.at(-1);
      const from = Math.max(span.from, last?.to ?? 0);
      if (span.to <= from) continue;
      if (last?.reason === span.reason && from - last.to < 0.01)
        unread[unread.length - 1] = { ...last, to: span.to };
      else unread.push({ ...span, from });
    }
  }
  const all = readings.flatMap(({ usual }) => (usual ? [usual.weights] : []));
  const weights = (all[0] ?? []).map((_, c) => median(all.map((own) => own[c] || NaN)));
  return { beats, unread, weights };
}
