import { type BeatKind, KINDS } from '../kinds/kind.js';
import type { Beat } from './beat.js';

/** An interval of more seconds than this is a pause. */
export const PAUSE = 2;

/** A count for each of the two ectopic kinds. */
export type EctopicCounts = Readonly<Record<'supraventricular' | 'ventricular', number>>;

/** What a recording's rhythm holds. */
export interface RhythmCounts {
  /** The number of beats of each kind. */
  readonly kinds: Readonly<Record<BeatKind, number>>;
  /** How often exactly two beats of a kind come in a row. */
  readonly couplets: EctopicCounts;
  /** How often three or more do. */
  readonly runs: EctopicCounts;
  /** The number of RR intervals of over 2 seconds. An unread span is not one. */
  readonly pauses: number;
}

export function countEvents(beats: readonly Beat[]): RhythmCounts {
  const rows: { kind: BeatKind; length: number }[] = [];
  for (const { kind, intervals } of beats) {
    const last = rows.at(-1);
    if (last?.kind === kind && intervals.RR !== undefined) last.length++;
    else rows.push({ kind, length: 1 });
  }
  const countRows = (counts: (length: number) => boolean): EctopicCounts => {
    const [supraventricular, ventricular] = ['supraventricular', 'ventricular'].map(
      (kind) => rows.filter((row) => row.kind === kind && counts(row.length)).length,
    );
    return { supraventricular, ventricular };
  };
  return {
    kinds: Object.fromEntries(
      KINDS.map((kind) => [kind, beats.filter((beat) => beat.kind === kind).length]),
    ) as RhythmCounts['kinds'],
    couplets: countRows((length) => length === 2),
    runs: countRows((length) => length > 2),
    pauses: beats.filter(({ intervals }) => (intervals.RR ?? 0) > PAUSE).length,
  };
}
