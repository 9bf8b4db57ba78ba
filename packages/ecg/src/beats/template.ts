import { sortedQuantile } from '@undula/linalg-core/internal/statistics';
import { type Leads, samples } from '../signal/rate.js';

/** A beat is cut out with its anchor at this index. */
export const ANCHOR = samples(0.6);
export const CUT_LENGTH = ANCHOR + samples(0.9);
/** A neighbour's QRS complex is taken to reach this far from its anchor. */
export const NEIGHBOUR = samples(0.08);

/** One beat of each lead, with NaN beyond the recording and from its neighbours' complexes on. */
export function cutBeat(
  leads: Leads,
  anchor: number,
  previous = -Infinity,
  next = Infinity,
): Float64Array[] {
  const start = anchor - ANCHOR;
  const from = Math.max(0, start, previous + NEIGHBOUR);
  const to = Math.min(start + CUT_LENGTH, next - NEIGHBOUR);
  return leads.map((lead) => {
    const cut = new Float64Array(CUT_LENGTH).fill(NaN);
    cut.set(lead.subarray(from, Math.max(from, to)), from - start);
    return cut;
  });
}

/** The median of the beats at each time that at least half of them reach. A lead that none has stays NaN. */
export function buildTemplate(cuts: readonly Leads[], anchor = ANCHOR): Float64Array[] {
  return cuts[0].map(({ length }, c) => {
    const own = cuts.map((cut) => cut[c]).filter((lead) => !Number.isNaN(lead[anchor]));
    const column = new Float64Array(own.length);
    const template = new Float64Array(length);
    for (let i = 0; i < length; i++) {
      let count = 0;
      for (const lead of own) if (!Number.isNaN(lead[i])) column[count++] = lead[i];
      template[i] =
        count > 0 && 2 * count >= own.length
          ? sortedQuantile(column.subarray(0, count).sort(), 0.5)
          : NaN;
    }
    return template;
  });
}
