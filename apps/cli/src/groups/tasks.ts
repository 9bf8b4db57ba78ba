import { type Columns, Source } from '../input/source.js';
import { MODELS } from '../models/all.js';
import type { CommonFlags } from '../models/model.js';
import type { Result } from '../output/result.js';

/** One series among many. */
export interface Group {
  readonly model: string;
  readonly table: Columns;
  readonly names: readonly string[];
  readonly flags: CommonFlags;
}

export type GroupResult = Omit<Result, 'charts'> & { readonly warnings: readonly string[] };

/** What the command's workers do: all that a plain run does between reading and printing. */
export const TASKS = {
  async analyse({ model: name, table, names, flags }: Group): Promise<GroupResult> {
    const [model] = MODELS.filter((each) => each.name === name);
    const run = { warnings: [] };
    const analysis = await model.fit(new Source(table, names), flags, run);
    const { text, json, rows } = await model.describe(analysis, flags, run);
    return {
      text,
      json,
      rows,
      warnings: [...new Set([...run.warnings, ...analysis.fit.warnings])],
    };
  },
};
