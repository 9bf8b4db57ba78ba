import { lastAtMost } from '@undula/linalg-core/internal/statistics';
import { type StoredSignal, storeSignal } from './signal.js';

/** A part of a signal, and the index of its first sample in the whole. */
export interface Piece {
  readonly start: number;
  readonly signal: StoredSignal;
}

/** One signal from pieces that are in order, with NaN between them. */
export function joinPieces(pieces: readonly Piece[], length: number): StoredSignal {
  const starts = Float64Array.from(pieces, ({ start }) => start);
  return storeSignal(length, (from, to) => {
    const values = new Float64Array(to - from).fill(NaN);
    for (let k = Math.max(0, lastAtMost(starts, from)); starts[k] < to; k++) {
      const { start, signal } = pieces[k];
      const first = Math.max(from, start);
      values.set(signal.slice(first - start, to - start), first - from);
    }
    return values;
  });
}
