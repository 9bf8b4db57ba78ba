import type { Families } from '../beats/families.js';
import { median } from '../signal/quantile.js';
import { samples } from '../signal/rate.js';
import { locateComplex, type Marks } from '../waves/marks.js';

/** What repeats but is over this soon is a spike of interference. */
const SPIKE = samples(0.04);

/**
 * Whether a stretch's peaks are a heart's, which repeats its rhythm or its shape. The spikes of
 * heavy-tailed noise stand out as clearly, and do neither.
 *
 * @param usual - The waves of the usual shape.
 * @param sound - The share of the peaks that have that shape, or the commonest, and are fitted well.
 */
export function isHeartbeat({ anchors, families }: Families, usual: Marks, sound: number): boolean {
  const [onset, offset] = locateComplex(usual);
  if (offset - onset <= SPIKE) return false;
  const intervals = anchors.slice(1).map((anchor, k) => anchor - anchors[k]);
  const middle = median(intervals);
  const onTime = intervals.filter((interval) => Math.abs(interval / middle - 1) < 0.15).length;
  if (onTime >= Math.max(5, 0.75 * intervals.length)) return true;
  const repeated = families
    .slice(0, 3)
    .filter(({ length }) => length > 1)
    .flat().length;
  // A few spikes may be alike by chance, but then many are not, and hardly any looks like a beat.
  return (
    repeated >= anchors.length / 2 && (sound > 0.2 || families[0].length >= 0.7 * anchors.length)
  );
}
