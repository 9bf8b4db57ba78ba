/** How far a long computation has come. */
export interface Progress {
  /** Units of work finished. It never decreases, and ends at `total`. */
  readonly done: number;
  /** Units of work in all. */
  readonly total: number;
}

/** Hears of a long computation's progress. Throwing from it abandons the computation. */
export type OnProgress = (progress: Progress) => void;
