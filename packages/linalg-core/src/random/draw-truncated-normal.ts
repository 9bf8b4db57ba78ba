import type { Random } from './random.js';

/**
 * A standard normal draw cut to [lower, upper], exact however far in a tail. It rejects from
 * whichever of a normal, a uniform and an exponential suits the interval (Robert, 1995).
 */
export function drawTruncatedNormal(random: Random, lower: number, upper: number): number {
  if (!(lower < upper)) return lower;
  if (upper + lower < 0) return -drawTruncatedNormal(random, -upper, -lower);
  const width = upper - lower;
  const nearest = Math.max(lower, 0);
  if (width * (nearest + 1) < 2) {
    for (;;) {
      const z = lower + width * random.uniform();
      if (accepts(random, ((z - nearest) * (z + nearest)) / 2)) return z;
    }
  }
  if (lower < 0.5) {
    for (;;) {
      const z = lower < 0 ? random.normal() : Math.abs(random.normal());
      if (z >= lower && z <= upper) return z;
    }
  }
  const rate = (lower + Math.hypot(lower, 2)) / 2;
  for (;;) {
    const z = lower - Math.log(random.uniform()) / rate;
    if (z <= upper && accepts(random, (z - rate) ** 2 / 2)) return z;
  }
}

/** True with probability e⁻ˣ. The two bounds spare most of the exponentials. */
function accepts(random: Random, x: number): boolean {
  const u = random.uniform();
  return u < 1 - x || (u * (1 + x) < 1 && u < Math.exp(-x));
}
