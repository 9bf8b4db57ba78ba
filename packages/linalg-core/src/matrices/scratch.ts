import { allocate, cut, totalLength } from './allocate.js';

/** The numbers in one slab. What would fill more than a quarter of it gets a buffer of its own. */
const SLAB = 2 ** 11;

let slab = new ArrayBuffer(0);
let used = SLAB;

/**
 * Like `allocate`, but small arrays are cut from a slab that other calls go on with, which is
 * quicker. They share no cell. They must stay out of results, whose buffers may be copied or transferred whole.
 */
export function scratch(...lengths: number[]): Float64Array[] {
  const total = totalLength(lengths);
  if (total > SLAB / 4) return allocate(...lengths);
  if (used + total > SLAB || used === SLAB) [slab, used] = [new ArrayBuffer(8 * SLAB), 0];
  used += total;
  return cut(slab, used - total, lengths);
}
