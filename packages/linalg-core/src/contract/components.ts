/** A number that was estimated, with its interval. */
export interface Estimate {
  /** The estimate itself. */
  readonly estimate: number;
  /** The lower end of the interval. */
  readonly lower: number;
  /** The upper end of the interval. */
  readonly upper: number;
}

/** An estimate at each time. */
export interface Band {
  /** The estimate at each time. */
  readonly estimate: Float64Array;
  /** The lower edge. */
  readonly lower: Float64Array;
  /** The upper edge. */
  readonly upper: Float64Array;
}

/** What something adds to a series that stands at its present level. */
export interface Change {
  /** The change in the data's units. */
  readonly amount: Estimate;
  /**
   * The change in percent of the level. It is null where the data have negative values, or the
   * level may be 0.
   */
  readonly percent: Estimate | null;
}

/** One step of a season's cycle. */
export interface Phase extends Change {
  /**
   * The latest time that fell on this step of the cycle, counted as if the clocks never changed.
   */
  readonly time: number;
  /**
   * The step's name, such as `Monday`, `January` or `14:00`. Without a calendar the steps are
   * numbered, and the first row is at `step 1`.
   */
  readonly label: string;
}

/** A season as it stands at the last time. */
export interface SeasonCycle {
  /** `day`, `week`, `year`, or else `period 11`. */
  readonly name: string;
  /** Its length in steps. */
  readonly period: number;
  /** One cycle, in order. A step that never has a value, such as a closed Sunday, is left out. */
  readonly cycle: readonly Phase[];
}

/** What an effect is the effect of. */
export interface Cause {
  /** The covariate's column, or the holiday. */
  readonly name: string;
  /**
   * What kind of change has the effect. A `flag` is turned on, a `number` rises by `per`, a `label`
   * takes the place of its `baseline`, and a `holiday` takes the place of an ordinary day.
   */
  readonly kind: 'flag' | 'number' | 'label' | 'holiday';
  /** For a number: the rise that has this effect. It is a power of 10 that suits the covariate's spread. */
  readonly per?: number;
  /** For a number whose effect bends: the value above which it has this one. */
  readonly above?: number;
  /** The value below which it has this one. */
  readonly below?: number;
  /** For a label: the level that has this effect. */
  readonly level?: string;
  /** For a label: the level that it is compared with. */
  readonly baseline?: string;
  /** For a covariate with lags, or a pulse: the steps after which the effect comes. */
  readonly lag?: number;
}

/** The effect of a covariate or a holiday at the last time. */
export interface Effect extends Cause, Change {
  /** For a price, or another number that acts by its ratios: the change in percent for each percent that it rises. */
  readonly elasticity?: Estimate;
  /** Where the effect drifts: its `amount` at each time, as it would be at the present level. */
  readonly history?: Band;
}

/** What one season, covariate or other term added to the trend at each time. */
export interface Part {
  /** The season's name, the covariate's, or one such as `holidays`, `closed`, `offset` and `autoregression`. */
  readonly name: string;
  /**
   * What kind of part it is. A season also appears in `seasons`, and an effect in `effects`. Other
   * parts appear only here.
   */
  readonly kind: 'season' | 'effect' | 'other';
  /** The amounts, in the data's units. */
  readonly values: Float64Array;
  /** The lower edge of the band of a part of kind `other`, if it was estimated. */
  readonly lower?: Float64Array;
  /** The upper edge of that band. */
  readonly upper?: Float64Array;
}

/** A series as it stands at its last time. */
export interface PresentComponents {
  /** What was taken apart, such as `sales` or `probability of rain`. */
  readonly series: string;
  /** The probability of every interval and band. */
  readonly predCred: number;
  /** The last time. */
  readonly last: number;
  /** The row of the data that is time 0. Only a kdglm fit with `zeroFill: false` drops rows. */
  readonly dropped: number;
  /** The present level, which is the trend at the last time. */
  readonly level: Estimate;
  /** The change of the trend that is expected in the next step, or null if the model has no slope. */
  readonly slope: Estimate | null;
  /** The seasons, shortest first. */
  readonly seasons: readonly SeasonCycle[];
  /** The effects of covariates and holidays. A covariate that has never varied has none. */
  readonly effects: readonly Effect[];
  /** What else a reader must know, in words. */
  readonly notes: readonly string[];
}

/** A series taken apart, in its own units. The trend, the parts and the remainder sum to the values. */
export interface Components extends PresentComponents {
  /**
   * The names of all the series that this fit can take apart. The option `series` chooses among
   * them.
   */
  readonly available: readonly string[];
  /** The times, counted from 0. */
  readonly time: readonly number[];
  /**
   * The observed values. They are NaN where missing, and for a quantity that is never observed,
   * such as a variance.
   */
  readonly observation: Float64Array;
  /** The series without its seasons, with flags off, labels at their baselines and numbers at their means. */
  readonly trend: Band;
  /** What is added to the trend. Where the parts multiply, each is the change that it makes after those before it. */
  readonly parts: readonly Part[];
  /** The trend and all the parts together. */
  readonly fitted: Float64Array;
  /** The values minus `fitted`. It includes any outliers, and the effects of a noise block. */
  readonly remainder: Float64Array;
  /** The level, the seasons and the effects, in plain sentences. */
  toString(): string;
}

/** The options of `components`. */
export interface ComponentsOptions {
  /** The probability of the intervals and bands. Default 0.95. */
  readonly predCred?: number;
  /** Where a fit has several series, the one to take apart. Default: the first. */
  readonly series?: string;
}
