import { distinct } from '@undula/calendar/internal';

const TWO_PI = 2 * Math.PI;

/** Whether a column of times holds angles: it lies in 0 to 2π, and goes around that circle or is named so. */
export function plainlyRadians(name: string, values: ArrayLike<number>): boolean {
  const present = Array.from(values).filter((value) => !Number.isNaN(value));
  const times = distinct(present.sort((a, b) => a - b));
  const [first, last] = [times[0], times[times.length - 1]];
  if (!(first >= 0 && last <= TWO_PI + 1e-4) || times.every(Number.isInteger)) return false;
  if (/(?<![a-z])(rad|radians?|angle|theta)(?![a-z])/i.test(name)) return true;
  const step = (last - first) / (times.length - 1);
  const gaps = times.slice(1).map((time, i) => time - times[i]);
  const widest = gaps.reduce((most, gap) => Math.max(most, gap), 0);
  const left = TWO_PI - (last - first);
  // Even angles close the circle, up to rounding. Uneven ones leave a gap like the others.
  if (widest < 1.5 * step) return left < 0.01 || Math.abs(left - step) < 0.01;
  return left < 2 * widest && left < TWO_PI / 4;
}
