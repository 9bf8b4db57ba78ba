import { isWhole } from '../signal/gaps.js';
import { median, quantile } from '../signal/quantile.js';
import { samples } from '../signal/rate.js';
import { BLOCK, findBlocks } from './qrs-energy.js';

/** The ventricles cannot beat again sooner. */
const REFRACTORY = samples(0.2);
/** How long before a beat its P may come, and how long after it its T. */
const [P_REACH, T_REACH] = [samples(0.3), samples(0.42)];
/** The top of two seconds of noise is two or three times their floor. */
const LEAST_CONTRAST = 4;
/** Shares of the usual beat's energy: enough for a beat, and enough where one is overdue. */
const [STRONG, WEAK] = [0.3, 0.12];

export interface FoundBeats {
  /** The sample at which each beat's energy peaks. */
  readonly anchors: number[];
  /** The blocks in which nothing stands out from the noise, by their first and last samples. */
  readonly noise: [number, number][];
}

/** The peaks of the energy that are QRS complexes, by rules like Pan and Tompkins's. */
export function findBeats(energy: Float64Array): FoundBeats {
  const blocks = findBlocks(energy);
  const tops = blocks.map(({ top }) => top);
  const contrasts = blocks.map(({ top, floor }) => top / floor);
  const highest = quantile(tops, 0.75);
  // The usual beat may grow and shrink, but what is left when a lead falls off is not a beat.
  const usual = tops.map((_, b) => Math.max(median(around(tops, b, 2)), highest / 4));
  const isClear = blocks.map((_, b) => median(around(contrasts, b, 1)) >= LEAST_CONTRAST);
  const blockOf = (i: number) => Math.min(blocks.length - 1, Math.floor(i / BLOCK));
  const share = (i: number) => energy[i] / usual[blockOf(i)];

  const peaks = findPeaks(energy).filter((i) => isClear[blockOf(i)] && share(i) > WEAK);
  const isOwnWave = (i: number, beat: number) =>
    i > beat - P_REACH && i < beat + T_REACH && energy[i] < 0.5 * energy[beat] && share(i) < 0.7;
  const candidates = peaks.filter((i) => !peaks.some((beat) => isOwnWave(i, beat)));
  const strong = candidates.filter((i) => share(i) > STRONG);
  const interval = median(strong.slice(1).map((i, k) => i - strong[k]));
  const isOverdue = (i: number) => {
    const [before, after] = [strong.findLast((k) => k < i), strong.find((k) => k > i)];
    if (before === undefined || after === undefined) return false;
    const rivals = candidates.filter(
      (k) => k > before && k < after && Math.abs(k - i) < 0.6 * interval,
    );
    return (
      Math.min(i - before, after - i) > 0.6 * interval &&
      after - before > 1.6 * interval &&
      energy[i] > LEAST_CONTRAST * blocks[blockOf(i)].floor &&
      rivals.every((k) => energy[k] <= energy[i])
    );
  };
  return {
    anchors: candidates.filter((i) => share(i) > STRONG || isOverdue(i)),
    noise: blocks.flatMap((_, b) =>
      isClear[b] ? [] : [[b * BLOCK, b + 1 < blocks.length ? (b + 1) * BLOCK : energy.length]],
    ),
  };
}

/** The values within `reach` of one, moved inward at the ends so that there are as many. */
function around(values: readonly number[], i: number, reach: number): number[] {
  const from = Math.max(0, Math.min(i - reach, values.length - 2 * reach - 1));
  return values.slice(from, from + 2 * reach + 1);
}

/** The local maxima that no higher one is close to, and that no gap or end cuts through. */
function findPeaks(energy: Float64Array): number[] {
  const peaks: number[] = [];
  for (let i = 1; i < energy.length - 1; i++) {
    if (!(energy[i] > energy[i - 1] && energy[i] >= energy[i + 1])) continue;
    const last = peaks.at(-1) ?? -Infinity;
    if (i - last >= REFRACTORY) peaks.push(i);
    else if (energy[i] > energy[last]) peaks[peaks.length - 1] = i;
  }
  return peaks.filter((i) => isWhole(energy, i - samples(0.04), i + samples(0.04)));
}
