import {
  countQuantile,
  type Distribution,
  NegativeBinomial,
} from '@undula/linalg-core/internal/distributions';

/** A normal is followed this many deviations from its mean. */
const REACH = 4.5;
/** A narrower normal is as good as a point, since the counts' own spread is far wider. */
const LEAST_VARIANCE = 1e-6;
/** Probabilities are summed one by one up to this count. */
const MOST_SUMMED = 2000;

/** A negative binomial whose log mean is N(f, Q), and its weight in a mixture. */
export interface CountComponent {
  readonly weight: number;
  readonly dispersion: number;
  readonly f: number;
  readonly Q: number;
}

interface Atom {
  weight: number;
  readonly dispersion: number;
  readonly mean: number;
  /** mean / (mean + dispersion). */
  readonly ratio: number;
  /** The probability of the next count to be summed. */
  next: number;
}

/** A power of two below both the normal's width and the negative binomial's own. */
function chooseSpacing(sd: number, dispersion: number): number {
  return (
    2 ** Math.floor(Math.log2(Math.min(1.2 * sd, Math.max(1.5 / Math.sqrt(dispersion), sd / 8))))
  );
}

/** Spreads the normals of one dispersion over a lattice of log means, on which they merge. */
function spreadOnLattice(components: readonly CountComponent[], dispersion: number): Atom[] {
  const normals = components.map(({ weight, f, Q }) => {
    const sd = Math.sqrt(Math.max(Q, LEAST_VARIANCE));
    return { weight, f, sd, spacing: chooseSpacing(sd, dispersion) };
  });
  const finest = Math.min(...normals.map(({ spacing }) => spacing));
  const first = Math.floor(Math.min(...normals.map(({ f, sd }) => f - REACH * sd)) / finest);
  const last = Math.ceil(Math.max(...normals.map(({ f, sd }) => f + REACH * sd)) / finest);
  const weights = new Array<number>(last - first + 1).fill(0);
  for (const { weight, f, sd, spacing } of normals) {
    let x = Math.ceil((f - REACH * sd) / spacing) * spacing;
    // From one point to the next, a normal's height changes by a ratio, and that ratio by a constant.
    const [z, dz] = [(x - f) / sd, spacing / sd];
    let height = weight * dz * Math.exp((-z * z) / 2);
    let ratio = Math.exp(-z * dz - (dz * dz) / 2);
    for (const change = Math.exp(-dz * dz); x <= f + REACH * sd; x += spacing, ratio *= change) {
      weights[x / finest - first] += height;
      height *= ratio;
    }
  }
  const atoms: Atom[] = [];
  for (let i = 0; i < weights.length; i++) {
    if (weights[i] === 0) continue;
    const mean = Math.exp(Math.min((first + i) * finest, 300));
    const odds = mean / dispersion;
    const next = Math.exp(-dispersion * Math.log1p(odds));
    atoms.push({ weight: weights[i], dispersion, mean, ratio: odds / (1 + odds), next });
  }
  return atoms;
}

function discretize(components: readonly CountComponent[]): Atom[] {
  const dispersions = new Set(components.map(({ dispersion }) => dispersion));
  const atoms = ([] as Atom[]).concat(
    ...[...dispersions].map((r) =>
      spreadOnLattice(
        components.filter(({ dispersion }) => dispersion === r),
        r,
      ),
    ),
  );
  const total = atoms.reduce((sum, { weight }) => sum + weight, 0);
  for (const atom of atoms) atom.weight /= total;
  return atoms;
}

/** A mixture of negative binomials with lognormal means. */
export class CountMixture implements Distribution {
  readonly mean: number;
  readonly variance: number;
  private readonly atoms: Atom[];
  private readonly cumulative: number[] = [];

  constructor(components: readonly CountComponent[]) {
    this.atoms = discretize(components);
    let [first, second] = [0, 0];
    for (const { weight, dispersion, mean } of this.atoms) {
      first += weight * mean;
      second += weight * (mean + mean * mean * (1 + 1 / dispersion));
    }
    this.mean = first;
    this.variance = second - first * first;
  }

  cdf(count: number): number {
    if (count < 0) return 0;
    if (count > MOST_SUMMED) return this.average((one) => one.cdf(count));
    const { atoms, cumulative } = this;
    for (let k = cumulative.length; k <= count; k++) {
      let sum = k === 0 ? 0 : cumulative[k - 1];
      for (const atom of atoms) {
        sum += atom.weight * atom.next;
        atom.next *= (atom.ratio * (k + atom.dispersion)) / (k + 1);
      }
      cumulative.push(Math.min(sum, 1));
    }
    return cumulative[count];
  }

  quantile(p: number): number {
    if (p === 1) return Infinity;
    for (let count = 0; count <= MOST_SUMMED; count++) if (this.cdf(count) >= p) return count;
    return countQuantile(this, p, 0, Infinity);
  }

  logDensity(count: number): number {
    return Math.log(this.average((one) => Math.exp(one.logDensity(count))));
  }

  private average(of: (one: NegativeBinomial) => number): number {
    return this.atoms.reduce(
      (sum, { weight, dispersion, mean }) =>
        sum + weight * of(new NegativeBinomial(dispersion, Math.log(mean / dispersion))),
      0,
    );
  }
}
