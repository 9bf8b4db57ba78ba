import { range } from '@undula/linalg-core/internal/arrays';
import type { Recording } from '../inputs/recording.js';

/** Long enough for a clean median beat, and short enough to follow a change of rate or posture. */
const SECONDS = 20;
/** What a stretch sees of its neighbours, so that the beats at its ends are whole. */
const OVERLAP = 3;

/** A part of a recording, which is read on its own. Times are in seconds. */
export interface Stretch {
  readonly sampleRate: number;
  readonly leads: readonly Float64Array[];
  /** The time of the leads' first sample. */
  readonly origin: number;
  /** The part whose beats are this stretch's. */
  readonly own: readonly [number, number];
}

/** Equal stretches. Their leads are read from the recording whenever they are asked for, so that few are held at once. */
export function split({ leads, sampleRate }: Recording): Stretch[] {
  const duration = leads[0].length / sampleRate;
  const count = Math.max(1, Math.round(duration / SECONDS));
  const border = (k: number) => (k < count ? Math.round((k * duration) / count) : duration);
  return range(count).map((k) => {
    const own = [border(k), border(k + 1)] as const;
    const [from, to] = [Math.max(0, own[0] - OVERLAP), own[1] + OVERLAP].map((time) =>
      Math.round(time * sampleRate),
    );
    return {
      sampleRate,
      get leads() {
        return leads.map((lead) => lead.slice(from, to));
      },
      origin: from / sampleRate,
      own,
    };
  });
}
