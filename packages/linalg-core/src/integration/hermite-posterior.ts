/** The seven-point Gauss-Hermite rule for N(0, 1): its positive nodes, and each weight times exp(node²/2). */
const NODES = [1.1544053947399682, 2.366759410734541, 3.7504397177257425];
const WEIGHTS = [0.2401231786050127, 0.030757123967586498, 0.000548268855972217].map(
  (weight, i) => weight * Math.exp(NODES[i] ** 2 / 2),
);
const CENTRE_WEIGHT = 16 / 35;

/**
 * The posterior of λ ~ N(f, Q) after a negative binomial count with mean e^λ, by seven
 * Gauss-Hermite points around its mode. It allocates nothing: `update` overwrites the fields.
 */
export class HermitePosterior {
  mean = 0;
  variance = 0;
  /** log p(y), less the part that depends on y and the dispersion r alone: ln Γ(y + r) − ln Γ(r) − ln y! − y ln r. */
  logMass = 0;

  update(y: number, r: number, f: number, Q: number): void {
    const total = y + r;
    let mode = f;
    let ratio = Math.exp(mode) / r;
    let curvature = 1 / Q;
    for (let i = 0; i < 100; i++) {
      const share = ratio / (1 + ratio);
      curvature = (total * share) / (1 + ratio) + 1 / Q;
      const step = (y - total * share - (mode - f) / Q) / curvature;
      if (step * step * curvature < 0.01) break;
      mode += Math.max(-1, Math.min(1, step));
      ratio = Math.exp(mode) / r;
    }
    const sd = 1 / Math.sqrt(curvature);
    const slope = y - (mode - f) / Q;
    const base = 1 / (1 + ratio);
    let mass = CENTRE_WEIGHT;
    let first = 0;
    let second = 0;
    for (let i = 0; i < NODES.length; i++) {
      const offset = sd * NODES[i];
      const growth = Math.exp(offset);
      const prior = (-offset * offset) / (2 * Q);
      const above = Math.exp(
        prior + slope * offset - total * Math.log((1 + ratio * growth) * base),
      );
      const below = Math.exp(
        prior - slope * offset - total * Math.log((1 + ratio / growth) * base),
      );
      mass += WEIGHTS[i] * (above + below);
      first += WEIGHTS[i] * (above - below) * offset;
      second += WEIGHTS[i] * (above + below) * offset * offset;
    }
    const shift = first / mass;
    this.mean = mode + shift;
    this.variance = second / mass - shift * shift;
    this.logMass =
      y * mode +
      total * Math.log(base) -
      (mode - f) ** 2 / (2 * Q) +
      Math.log((mass * sd) / Math.sqrt(Q));
  }
}
