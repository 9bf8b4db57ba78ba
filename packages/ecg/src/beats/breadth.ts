import type { Leads } from '../signal/rate.js';
import { detrended } from './match.js';

/** The breadth of the complex between two samples, as its size over that of its slope. It needs no marks. */
export function measureBreadth(beat: Leads, [from, to]: readonly [number, number]): number {
  let [squares, slopes] = [0, 0];
  for (const lead of beat) {
    const part = detrended(lead, from, to);
    if (Number.isNaN(part[0])) continue;
    for (let i = 1; i < part.length; i++) {
      squares += part[i] ** 2;
      slopes += (part[i] - part[i - 1]) ** 2;
    }
  }
  return Math.sqrt(squares / slopes);
}
