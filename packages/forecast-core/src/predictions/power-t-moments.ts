import type { StudentT } from '@undula/linalg-core/internal/distributions';
import { gaussHermite, gaussLegendre } from '@undula/linalg-core/internal/integration';
import { lazy } from '@undula/linalg-core/internal/results';
import { normalCdf } from '@undula/linalg-core/internal/special';
import type { Power } from './power.js';

/** A rule for the mean of a function of a probability. */
const hermite = lazy(() => {
  const { nodes, weights } = gaussHermite(9);
  return { levels: Array.from(nodes, normalCdf), weights };
});

/** The mean and variance of f(t) from nine quantiles, which leaves out the far tails. */
export function centralMoments(
  t: StudentT,
  f: (standard: number) => number,
): { mean: number; variance: number } {
  const { levels, weights } = hermite();
  const median = f(0);
  let [first, second] = [0, 0];
  for (let i = 0; i < levels.length; i++) {
    const offset = f(t.quantile(levels[i])) - median;
    first += weights[i] * offset;
    second += weights[i] * offset * offset;
  }
  return { mean: median + first, variance: Math.max(second - first * first, 0) };
}

const legendre = lazy(() => gaussLegendre(10));

/** The variance is integrated over u = asinh t, in panels this wide, and up to this far. */
const PANEL = 0.5;
const FURTHEST = 40;

/** The whole variance of the y whose transform is z, from its moments about the median: of the mass at −shift, and of each side. */
export function integratedVariance(z: StudentT, scale: Power): number {
  const { power, shift } = scale;
  const { nodes, weights } = legendre();
  const median = scale.back(z.mean);
  const atom = z.cdf(-1 / power);
  let first = -atom * (median + shift);
  let second = atom * (median + shift) ** 2;
  const add = (u: number, width: number, secondWidth = width) => {
    const value = z.mean + z.scale * Math.sinh(u);
    const distance = scale.back(value) - median;
    const moment = distance * Math.exp(z.logDensity(value)) * z.scale * Math.cosh(u);
    first += width * moment;
    second += secondWidth * moment * distance;
  };
  /** Whether the integrand died out on the way. */
  const integrate = (from: number, to: number) => {
    const panels = Math.ceil(Math.abs(to - from) / PANEL);
    const step = (to - from) / panels;
    for (let panel = 0; panel < panels; panel++) {
      const before = second;
      for (let i = 0; i < nodes.length; i++)
        add(from + step * (panel + (1 + nodes[i]) / 2), Math.abs(step) * weights[i]);
      if (!(second - before > 1e-14 * second)) return true;
    }
    return false;
  };
  const lowest = Math.asinh((-1 / power - z.mean) / z.scale);
  if (lowest < 0) integrate(0, Math.max(lowest, -FURTHEST));
  const start = Math.max(lowest, 0);
  // Beyond that, the kth moment's integrand is a multiple of exp(−(degrees − k/power) u).
  if (!integrate(start, start + FURTHEST))
    add(start + FURTHEST, 1 / (z.degrees - 1 / power), 1 / (z.degrees - 2 / power));
  return second < Infinity ? Math.max(0, second - first * first) : Infinity;
}
