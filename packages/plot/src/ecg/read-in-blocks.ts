import type { Lead } from '@undula/ecg/internal';

const BLOCK = 2 ** 16;

/** Gives a lead's sample by its index, and holds only the block around the last one. */
export function readInBlocks(lead: Lead): (i: number) => number {
  let start = 0;
  let block: Float64Array = new Float64Array(0);
  return (i) => {
    if (i >= lead.length) return NaN;
    if (i < start || i >= start + block.length) {
      start = i - (i % BLOCK);
      block = lead.slice(start, start + BLOCK);
    }
    return block[i - start];
  };
}
