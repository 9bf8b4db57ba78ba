import { mapWaves } from '../waves/marks.js';
import type { Reading } from './read-stretch.js';

/** A reading that has crossed between threads, with its waves built anew. As clones they take far more memory. */
export function compactReading(reading: Reading): Reading {
  const beats = reading.beats.map((beat) => ({
    ...beat,
    waves: mapWaves(beat.waves, ({ onset, peak, offset, alpha, omega, leads }) => ({
      onset,
      peak,
      offset,
      alpha,
      omega,
      leads: leads.map(({ A, beta, height }) => ({ A, beta, height })),
    })),
  }));
  return { ...reading, beats };
}
