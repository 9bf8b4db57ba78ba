import type { Harmonics, CandidateModel, Structure } from './candidate.js';

/** What one choice contributes to a structure. */
export type Part = Partial<Omit<Structure, 'seasons'>> & { readonly season?: Harmonics };

/** All that decides which bank a series gets. */
export interface BankKind {
  /** Whether its candidates are negative binomial, and not normal. */
  readonly small: boolean;
  /** Whether it suits months, quarters and years, which have one short season at most. */
  readonly coarse: boolean;
  readonly periods: readonly number[];
  readonly regressors: boolean;
  /** Whether the logarithm is among its scales. */
  readonly geometric: boolean;
}

export interface BankPlan {
  /** A structure takes one part from each. A search starts from the first of each. */
  readonly factors: readonly (readonly Part[])[];
  /** Every combination of this many of the first factors is tried. The others are searched. */
  readonly crossed: number;
  /**
   * The parts that a second search starts from, by their places in the factors. A long season is of
   * no use while the level wanders enough to follow it, so no change of a single part would find it.
   */
  readonly restart?: ReadonlyMap<number, number>;
  readonly powers: readonly number[];
  /** The last word on a structure, once its parts are joined. */
  readonly finish?: (structure: Structure) => Structure;
}

export const BARE: Structure = {
  level: { first: 0, step: 0 },
  drift: 0,
  slope: null,
  memory: null,
  seasons: [],
  effects: 0,
  dispersion: null,
  handicap: 0,
};

/**
 * Every combination of some parts, with every power. A structure's index counts through the parts,
 * the first factor fastest. A candidate's id counts through the powers, and then the structures.
 */
export class Bank {
  private readonly structures = new Map<number, Structure>();
  private readonly candidates = new Map<number, CandidateModel>();

  constructor(readonly plan: BankPlan) {}

  /** The number of combinations of the first factors, or of all. */
  combinations(factors = Infinity): number {
    return this.plan.factors.slice(0, factors).reduce((size, parts) => size * parts.length, 1);
  }

  structure(index: number): Structure {
    const known = this.structures.get(index);
    if (known) return known;
    let [joined, rest] = [BARE, index];
    for (const parts of this.plan.factors) {
      const { season, ...part } = parts[rest % parts.length];
      joined = { ...joined, ...part, seasons: [...joined.seasons, ...(season ? [season] : [])] };
      rest = Math.floor(rest / parts.length);
    }
    const structure = this.plan.finish?.(joined) ?? joined;
    this.structures.set(index, structure);
    return structure;
  }

  candidate(id: number): CandidateModel {
    const { powers } = this.plan;
    const candidate = this.candidates.get(id) ?? {
      structure: this.structure(Math.floor(id / powers.length)),
      power: powers[id % powers.length],
    };
    this.candidates.set(id, candidate);
    return candidate;
  }

  /** The structures that differ from one in a single factor, and that one too. */
  neighbours(index: number, factor: number): number[] {
    const parts = this.plan.factors[factor];
    const stride = this.combinations(factor);
    const own = Math.floor(index / stride) % parts.length;
    return parts.map((_, part) => index + (part - own) * stride);
  }
}
