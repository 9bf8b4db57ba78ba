/** The mean of something over the series of a table, and how much it varies between them. */
export interface Spread {
  readonly mean: number;
  readonly sd: number;
}

/** A season that the series of a table have in common. */
export interface SharedSeason {
  readonly period: number;
  /** What it adds to the logarithm in each of some equal parts of its cycle. */
  readonly profile: readonly number[];
}

/** What the series of a table have in common, as plain data. It is all on the log scale. */
export interface Shared {
  /** The number of series that it was learned from, and the median number of their values. */
  readonly series: number;
  readonly length: number;
  /** Whether most are counts, and the share of their values that are 0. */
  readonly counts: boolean;
  readonly zeros: number;
  /** Whether the log scale suits most of them better than a root scale. */
  readonly multiplies: boolean;
  /** The effect of a rise of 1 in each regressor's own unit. */
  readonly effects: readonly (Spread & { readonly name: string })[];
  readonly seasons: readonly SharedSeason[];
  readonly level: Spread;
  /** The usual mean of each covariate. */
  readonly centres: readonly { readonly name: string; readonly centre: number }[];
  /** The least and the most that each has been. */
  readonly ranges: readonly {
    readonly name: string;
    readonly low: number;
    readonly high: number;
  }[];
  /** The usual variance of the error of one step, and that of a step of the level over the noise's. */
  readonly error: number;
  readonly levelStep: number;
}

/** Whether the other series tell of the effect of a covariate. */
export const sharesEffect = (shared: Shared | null, name: string): boolean =>
  shared?.effects.some(
    (effect) => [name, `log ${name}`].includes(effect.name) || effect.name.startsWith(`${name} `),
  ) ?? false;
