import { ANCHOR, CUT_LENGTH } from '../beats/template.js';
import { samples } from '../signal/rate.js';
import type { Rhythm } from './find-marks.js';
import { locateComplex, type Marks } from './marks.js';

/** The samples of a cut beat that are its FMM period: its share of the two intervals, and all of its waves. */
export function cutCycle(marks: Marks, { before, after }: Rhythm): [number, number] {
  const [onset, offset] = locateComplex(marks);
  const from = Math.min(
    ANCHOR - Math.min(0.36 * before, samples(0.36)),
    (marks.P?.onset ?? onset) - 2,
  );
  const to = Math.max(
    ANCHOR + Math.min(0.64 * after, samples(0.64)),
    (marks.T?.offset ?? offset) + 2,
  );
  return [Math.max(0, Math.floor(from)), Math.min(CUT_LENGTH, Math.ceil(to))];
}
