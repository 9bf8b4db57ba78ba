import { Power } from '@undula/forecast-core/internal';

/** The times at which a forecast reads its inputs, for one origin and one target. */
export const [TARGET, ORIGIN, DAY_BEFORE, WEEK_BEFORE] = [0, 1, 2, 3];

/** A series, read at one of those times. */
export type Reading = readonly [values: Float64Array, at: number];

/** An input of the regression: a reading, or the difference of two. */
export type Feature = readonly [Reading, Reading?];

/** Leads that share one regression. */
export interface Block {
  /** The longest of them. */
  readonly last: number;
  /** The leads whose past cases it learns from. */
  readonly samples: readonly number[];
}

/** A regression of later values on earlier ones. Its indices count the steps of the local clock. */
export interface LagDesign {
  /** The values on its scale, with NaN where there is none. The last is the origin of the forecast. */
  readonly z: Float64Array;
  readonly scale: Pick<Power, 'forward' | 'back'>;
  /** The time of each index, and the index of any time. */
  readonly times: Int32Array;
  readonly indexAt: (time: number) => number;
  /** What the regression adds to, and its inputs beside a constant. */
  readonly base: readonly Reading[];
  readonly features: readonly Feature[];
  /** Sets the times that are read. */
  readonly locate: (anchors: Int32Array, origin: number, target: number) => void;
  /** Past origins lie this far apart, from `firstOrigin` on. */
  readonly stride: number;
  readonly firstOrigin: number;
  /** So many of the latest give the errors that it is judged by. */
  readonly trials: number;
  /** In origins: a regression is fitted for each of the first, and the spread is measured with each of the second. */
  readonly halfLives: readonly number[];
  readonly errorHalfLives: readonly number[];
  /** The blocks that are weighed together with a lead's, and the place of its own; or nothing, beyond its reach. */
  readonly findBlocks: (lead: number) => { blocks: readonly Block[]; own: number } | undefined;
  /** For a lead beyond those that have regressions: how far the level will have moved since, and the spread of that. */
  readonly extrapolate?: (lead: number) => { drift: number; sd: number };
  /** Whether it has a season that the candidates lack, and so stands alone. */
  readonly isAlone: boolean;
  /** Whether something happens at an index that only this regression has seen before. */
  readonly isKnownAlone: (index: number) => boolean;
}
