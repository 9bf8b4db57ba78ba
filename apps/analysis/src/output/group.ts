import type { Saved } from '@undula/linalg-core';
import type { ScenarioRows } from '../input/scenarios.js';
import type { SourceData } from '../input/source.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { CommonFlags } from '../options/flags.js';
import type { Part } from './part.js';
import type { Result } from './result.js';

/** One series among many: rows to fit a `model` to, or a `saved` fit and any rows that continue it. */
export interface Group {
  readonly model?: string;
  readonly saved?: Saved;
  readonly rows?: SourceData;
  readonly future?: SourceData;
  readonly scenarios?: readonly ScenarioRows<SourceData>[];
  /** What is known to be amiss already. */
  readonly notices?: readonly DatedNotice[];
  readonly flags: CommonFlags;
}

/** A group's answer, as plain data. */
export interface GroupResult extends Omit<Result, 'parts'> {
  readonly notices: readonly DatedNotice[];
  readonly parts: readonly Part[];
  /** The fit, if the flags save it. */
  readonly saved?: Saved;
}

/** Where the groups are run, such as on workers. */
export interface GroupRunner {
  /** How many it runs at once. */
  readonly size: number;
  run(group: Group): Promise<GroupResult>;
}
