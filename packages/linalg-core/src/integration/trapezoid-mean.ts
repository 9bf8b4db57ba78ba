/**
 * The mean of `value` under a smooth density with one mode, given by its log up to a constant. The
 * trapezoid rule converges geometrically there, once `step` is about half of every feature's width.
 */
export function trapezoidMean(
  logDensity: (x: number) => number,
  mode: number,
  step: number,
  value: (x: number) => number,
): number {
  const top = logDensity(mode);
  let mass = 0;
  let total = 0;
  for (const direction of [1, -1]) {
    for (let i = direction > 0 ? 0 : 1; ; i++) {
      const x = mode + direction * i * step;
      const weight = Math.exp(logDensity(x) - top);
      mass += weight;
      total += weight * value(x);
      if (!(weight > 1e-15 * mass)) break;
    }
  }
  return total / mass;
}
