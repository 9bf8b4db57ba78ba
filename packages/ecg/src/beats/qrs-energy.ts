import { range } from '@undula/linalg-core/internal/arrays';
import { extent } from '@undula/linalg-core/internal/statistics';
import { quantile } from '../signal/quantile.js';
import { type Leads, samples } from '../signal/rate.js';
import { slopeOf, smooth, subtract } from '../signal/smooth.js';

/** Two seconds nearly always hold a beat. */
export const BLOCK = samples(2);
/** A lead whose beats stand this many times above its noise is as good as any. */
const CLEAN = 20;

/** The highest energy of a block, which is a beat's, and the energy between its beats. */
export interface Block {
  readonly top: number;
  readonly floor: number;
}

/** The last block takes what is left over. One that is mostly a gap has NaN. */
export function findBlocks(energy: Float64Array): Block[] {
  const count = Math.max(1, Math.floor(energy.length / BLOCK));
  return range(count).map((b) => {
    const block = energy.subarray(b * BLOCK, b + 1 < count ? (b + 1) * BLOCK : undefined);
    const floor = quantile(block, 0.2);
    return { top: Number.isNaN(floor) ? NaN : extent(block)[1], floor };
  });
}

/** The root mean square, over about 100 ms, of the slope from 8 to 25 Hz, where the QRS complex outweighs P and T. */
function measureEnergy(lead: Float64Array): Float64Array {
  const slope = slopeOf(subtract(smooth(lead, 0.008), smooth(lead, 0.02)));
  for (let i = 0; i < slope.length; i++) slope[i] *= slope[i];
  const energy = smooth(slope, 0.024);
  for (let i = 0; i < energy.length; i++) energy[i] = Math.sqrt(Math.max(0, energy[i]));
  return energy;
}

/**
 * The energy of all leads together, and each lead's weight in it. A weight undoes the lead's unit,
 * and is lower for a noisy lead. Where a lead has a gap, the others stand in for it.
 */
export function qrsEnergy(leads: Leads): { energy: Float64Array; weights: number[] } {
  const { length } = leads[0];
  const [squares, expected] = [new Float64Array(length), new Float64Array(length)];
  const weights = leads.map((lead) => {
    const own = measureEnergy(lead);
    const blocks = findBlocks(own);
    const top = quantile(
      blocks.map((block) => block.top),
      0.75,
    );
    const [low, high] = extent(lead);
    // What is left of a line or a slow curve is rounding error.
    if (!(top > 1e-6 * (high - low))) return 0;
    const quality =
      Math.min(
        1,
        top /
          (CLEAN *
            quantile(
              blocks.map((block) => block.floor),
              0.75,
            )),
      ) ** 2;
    for (let i = 0; i < length; i++) {
      if (Number.isNaN(own[i])) continue;
      squares[i] += ((quality * own[i]) / top) ** 2;
      expected[i] += quality ** 2;
    }
    return quality / top;
  });
  for (let i = 0; i < length; i++) squares[i] = Math.sqrt(squares[i] / expected[i]);
  return { energy: squares, weights };
}
