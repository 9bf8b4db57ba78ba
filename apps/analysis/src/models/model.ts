import type { OnProgress, Saved } from '@undula/linalg-core';
import type { ScenarioRows } from '../input/scenarios.js';
import type { Source } from '../input/source.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { CommonFlags, ForecastFlags } from '../options/flags.js';
import type { Analysis, Savable } from '../output/analysis.js';
import type { GroupRunner } from '../output/group.js';
import type { Result } from '../output/result.js';

/** What a run collects and reports on its way. */
export interface Run {
  readonly notices: DatedNotice[];
  readonly onProgress?: OnProgress;
  /** Where groups are run. Default: on this thread. */
  readonly runner?: GroupRunner;
  /** The rows of `--new-data`. */
  readonly future?: Source;
  /** The rows of each `--what-if`. */
  readonly scenarios?: readonly ScenarioRows[];
}

/** What the command can do with a model's fit. */
export interface SavedModel<Fit, Flags = CommonFlags> {
  open(saved: Saved): Fit;
  /** Absent where a fit cannot be continued. */
  readonly updating?: {
    /** How many rows of the file the fit has seen. */
    countRows(fit: Fit): number;
    update(
      analysis: Analysis<Fit>,
      rows: Source,
      flags: ForecastFlags,
    ): Pick<Analysis<Fit>, 'fit' | 'future'>;
  };
  describe(analysis: Analysis<Fit>, flags: Flags, run: Run): Result;
}

export type AnyModel = Model<Savable, CommonFlags>;

/** A model that can be fitted to a table. A new one is a folder that meets this, and a line in `load-model.ts`. */
export interface Model<Fit, Flags extends CommonFlags> extends SavedModel<Fit, Flags> {
  readonly name: string;

  /** Whether its rows need not be one a step. */
  readonly takesUnevenTimes?: boolean;
  /** The columns that the flags name, or undefined if all must be read. */
  wanted(flags: Flags): string[] | undefined;
  /** The columns that are modelled, if last rows without them can be the future. */
  responses?(source: Source, flags: Flags): string[];
  fit(source: Source, flags: Flags, run: Run): Analysis<Fit> | Promise<Analysis<Fit>>;
}
