import { gaussLegendre } from '@undula/linalg-core/internal/integration';
import { lazy } from '@undula/linalg-core/internal/results';
import { LOG_TWO_PI } from '@undula/linalg-core/internal/special';
import type { Concave } from './likelihood.js';

const rule = lazy(() => gaussLegendre(10));

/** Beyond this drop of the log density from its mode, nothing is left to integrate. */
const DEPTH = 32;
/** A panel may be this wide, in units of the shortest length over which the integrand bends. */
const PANEL = 3;
/** Below this prior variance, the observation moves nothing. */
export const NEGLIGIBLE_VARIANCE = 1e-20;

/** A predictor's moments after a count, and that count's log predictive probability. */
export interface Posterior {
  readonly logMass: number;
  readonly mean: number;
  readonly variance: number;
}

/** The root of the decreasing slope, by Newton's method inside a bracket. */
function findMode({ slope, curvature }: Concave, start: number, sd: number): number {
  const direction = Math.sign(slope(start));
  let [near, far] = [start, start];
  for (let step = Math.min(sd, 1); direction * slope(far) > 0; step *= 2)
    [near, far] = [far, far + direction * step];
  let x = near;
  for (let i = 0; i < 200 && near !== far; i++) {
    const [gradient, bend] = [slope(x), curvature(x)];
    if (gradient * gradient < 1e-8 * bend) break;
    if (direction * gradient > 0) near = x;
    else far = x;
    const newton = x + gradient / bend;
    x = i % 3 < 2 && (newton - near) * (newton - far) < 0 ? newton : (near + far) / 2;
  }
  return x;
}

/**
 * The mass, mean and variance of N(λ; f, Q) p(y | λ), by Gauss-Legendre panels that march out from
 * the mode. Panels adapt, because a zero count under a vague prior is a wide bell with one cliff.
 */
export function posteriorOf(likelihood: Concave, f: number, Q: number): Posterior {
  if (Q < NEGLIGIBLE_VARIANCE) return { logMass: likelihood.value(f), mean: f, variance: Q };
  const target: Concave = {
    value: (x) => likelihood.value(x) - (x - f) ** 2 / (2 * Q),
    slope: (x) => likelihood.slope(x) - (x - f) / Q,
    curvature: (x) => likelihood.curvature(x) + 1 / Q,
  };
  const { nodes, weights } = rule();
  const mode = findMode(target, f, Math.sqrt(Q));
  const top = target.value(mode);
  let [mass, first, second] = [0, 0, 0];
  for (const direction of [1, -1]) {
    for (let x = mode, panel = 0; panel < 200 && top - target.value(x) < DEPTH; panel++) {
      const width = panelWidth(target, x, direction);
      for (let i = 0; i < nodes.length; i++) {
        const offset = x - mode + (direction * width * (1 + nodes[i])) / 2;
        const weight = width * weights[i] * Math.exp(target.value(mode + offset) - top);
        mass += weight;
        first += weight * offset;
        second += weight * offset * offset;
      }
      x += direction * width;
    }
  }
  const shift = first / mass;
  return {
    logMass: top + Math.log(mass) - (LOG_TWO_PI + Math.log(Q)) / 2,
    mean: mode + shift,
    variance: second / mass - shift * shift,
  };
}

function panelWidth({ slope, curvature }: Concave, x: number, direction: number): number {
  const [gradient, bend] = [slope(x), curvature(x)];
  let width = Math.min(PANEL / Math.sqrt(bend), (4 * PANEL) / Math.abs(gradient));
  for (; width > 0; width /= 2) {
    const end = x + direction * width;
    const ratio = curvature(end) / bend;
    // A cliff shows as a change in curvature, or in slope if the panel has stepped right over it.
    const even = width <= PANEL || (ratio < 30 && ratio > 1 / 30);
    if (even && width * Math.abs(slope(end) - gradient) <= 1.5 * PANEL * PANEL) break;
  }
  return width;
}
