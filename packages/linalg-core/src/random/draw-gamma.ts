import type { Random } from './random.js';

/** A Gamma(shape, 1) draw, by Marsaglia and Tsang's method. */
export function drawGamma(random: Random, shape: number): number {
  if (shape < 1) return drawGamma(random, shape + 1) * random.uniform() ** (1 / shape);
  const d = shape - 1 / 3;
  const c = 1 / Math.sqrt(9 * d);
  for (;;) {
    const z = random.normal();
    const v = (1 + c * z) ** 3;
    if (v <= 0) continue;
    const u = random.uniform();
    if (u < 1 - 0.0331 * z ** 4) return d * v;
    if (Math.log(u) < (z * z) / 2 + d * (1 - v + Math.log(v))) return d * v;
  }
}
