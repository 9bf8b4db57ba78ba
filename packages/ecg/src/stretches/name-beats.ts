import { classify } from '../kinds/classify.js';
import { measureFeatures } from '../kinds/features.js';
import type { BeatKind } from '../kinds/kind.js';
import { type Candidate, unpackShape } from '../kinds/shape.js';
import { mapWaves } from '../waves/marks.js';
import { measureIntervals } from './intervals.js';
import type { BeatFlag, FlaggedBeat, ShapedBeat, UnreadSpan } from './read-stretch.js';

/** Beats are compared in blocks of about this many, in which the normal shape is sure to come, and changes little. */
const BLOCK = 500;
/** What a block sees of its neighbours, so that a run is not cut at its end. */
const OVERLAP = 40;

export interface NamedBeat extends FlaggedBeat {
  readonly kind: BeatKind;
}

/** The beats as the classifier takes them, a block at a time. `own` is the part that is not overlap. */
export function* listBlocks(
  beats: readonly ShapedBeat[],
  unread: readonly UnreadSpan[],
  weights: readonly number[],
): Generator<{ candidates: Candidate[]; own: [number, number] }> {
  const intervals = measureIntervals(beats, unread);
  const count = Math.ceil(beats.length / BLOCK - 0.5) || Math.sign(beats.length);
  for (let b = 0; b < count; b++) {
    const [from, to] = [b, b + 1].map((j) => Math.round((j * beats.length) / count));
    const start = Math.max(0, from - OVERLAP);
    const candidates = beats.slice(start, to + OVERLAP).map(({ shape, waves }, k) => ({
      shape: unpackShape(shape, weights),
      interval: intervals[start + k] ?? NaN,
      hasP: waves.P !== undefined,
    }));
    yield { candidates, own: [from - start, to - start] };
  }
}

/** Gives each beat its kind, in place of its shape. `weights` are the leads'. */
export function nameBeats(
  beats: readonly ShapedBeat[],
  unread: readonly UnreadSpan[],
  weights: readonly number[],
): NamedBeat[] {
  const kinds: BeatKind[] = [];
  for (const { candidates, own } of listBlocks(beats, unread, weights))
    kinds.push(...classify(candidates, measureFeatures(candidates)).slice(...own));
  return beats.map(({ start, end, waves, M, R2, flags }, k) => {
    const kind = kinds[k];
    const beat = { start, end, waves, M, R2, kind, flags: reviseFlags(flags, kind) };
    const { P } = waves;
    if (kind !== 'ventricular' || !P) return beat;
    // No P leads to a ventricular beat. Away from its peak an FMM wave is A cos β, which M takes over.
    const level = M.map((own, c) => own + P.leads[c].A * Math.cos(P.leads[c].beta));
    return { ...beat, waves: mapWaves({ ...waves, P: undefined }, (wave) => wave), M: level };
  });
}

/** A stretch knows only its own usual shape, which in a ventricular run is not the normal one. */
function reviseFlags(flags: readonly BeatFlag[], kind: BeatKind): BeatFlag[] {
  const isUnusual = kind === 'ventricular' || kind === 'other';
  return (['poor fit', 'unusual shape', 'incomplete'] as const).filter((flag) =>
    flag === 'unusual shape' ? isUnusual : flags.includes(flag),
  );
}
