/** The variance of a state at the first time, and what each step adds to it. */
export interface Variances {
  readonly first: number;
  readonly step: number;
}

/** A slope that shrinks by `damping` at each step. */
export interface Slope extends Variances {
  readonly damping: number;
}

/** A stationary AR(1) state. */
export interface Memory {
  readonly phi: number;
  readonly variance: number;
}

/** `order` harmonics of a period. The variances of harmonic j are divided by j^`decay`. */
export interface Harmonics extends Variances {
  readonly period: number;
  readonly order: number;
  readonly decay: number;
}

/** The states of a dynamic model. For amounts, every variance is a multiple of the noise's. */
export interface Structure {
  readonly level: Variances;
  /** What is added to the level at each step. */
  readonly drift: number;
  readonly slope: Slope | null;
  readonly memory: Memory | null;
  readonly seasons: readonly Harmonics[];
  /** The prior variance of each regressor's effect. */
  readonly effects: number;
  /** That of a negative binomial, or null for a normal. */
  readonly dispersion: number | null;
  /** What is taken from its log likelihood, so that only strong evidence chooses it. */
  readonly handicap: number;
}

/** A structure, and the power that transforms the values for it. Counts have a log link, which is power 0. */
export interface CandidateModel {
  readonly structure: Structure;
  readonly power: number;
}

/** The variances of each harmonic. */
export function harmonicVariances({ order, decay, first, step }: Harmonics): Variances[] {
  return Array.from({ length: order }, (_, j) => ({
    first: first / (j + 1) ** decay,
    step: step / (j + 1) ** decay,
  }));
}
