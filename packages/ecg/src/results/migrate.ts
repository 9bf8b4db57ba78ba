import { findEarly } from '../kinds/find-early.js';
import { measureIntervals } from '../stretches/intervals.js';
import type { ECGRecord } from '../stretches/join.js';
import type { NamedBeat } from '../stretches/name-beats.js';

/** Version 1 has no kinds, and not the traces that tell them. Its intervals and flags tell a part. */
export function addKinds(record: ECGRecord): ECGRecord {
  const intervals = measureIntervals(record.beats, record.unread);
  const isUnusual = record.beats.map(({ flags }) => flags.includes('unusual shape'));
  const early = findEarly(
    record.beats.map(({ waves }, k) => ({
      shape: [],
      interval: intervals[k] ?? NaN,
      hasP: waves.P !== undefined,
    })),
    isUnusual,
  );
  const beats = record.beats.map((beat, k): NamedBeat => ({
    ...beat,
    kind: isUnusual[k] ? 'other' : early.has(k) ? 'supraventricular' : 'normal',
  }));
  return { ...record, beats, isMigrated: true };
}
