import { describe, listNames } from '@undula/linalg-core/internal/checks';
import { warning } from '@undula/linalg-core/internal/notices';
import { usageError } from '../errors/usage-error.js';
import type { DatedNotice } from '../notices/dated-notice.js';
import type { Context } from './context.js';
import { timeNames } from './in-time-order.js';
import type { Files } from './reader.js';
import type { Source, SourceData } from './source.js';

/** The name of the scenario that has the rows of `--new-data`, or the table's own future rows. */
export const BASELINE = 'baseline';

/** The rows of one `--what-if`. A group that it does not mention has none. */
export interface ScenarioRows<Rows extends SourceData = Source> {
  readonly name: string;
  readonly rows?: Rows;
}

/** Reads the table of each scenario, with its labels as text. */
export async function readScenarios(
  { scenarios = new Map() }: Pick<Files, 'scenarios'>,
  { time, labels = [] }: Pick<Context, 'time' | 'labels'>,
  groups: readonly string[],
  notices: DatedNotice[],
): Promise<Required<ScenarioRows>[]> {
  const all: Required<ScenarioRows>[] = [];
  for (const [name, read] of scenarios)
    all.push({
      name,
      rows: await read({ labels: [...labels, ...groups], zones: time !== null }, notices),
    });
  return all;
}

/** The columns of a table that have any value. */
export const filledColumns = ({ table }: Source): string[] =>
  Object.keys(table).filter((name) => table[name].some((cell) => cell != null));

/** Refuses a scenario that gives no covariate, and warns of a column that changes nothing, as a misspelt one would. */
export function checkScenarios(
  scenarios: readonly Required<ScenarioRows>[],
  time: string | null,
  groups: readonly string[],
  covariates: readonly string[],
): DatedNotice[] {
  return scenarios.flatMap(({ name, rows }) => {
    const among = (names: readonly string[]) => (column: string) =>
      names.some((each) => rows.find(each) === column);
    const columns = filledColumns(rows);
    if (!columns.some(among(covariates)))
      throw usageError(
        `The scenario ${describe(name)} gives no value of a covariate. ${covariates.length > 0 ? `The covariates are ${listNames(covariates)}.` : 'The fit has none.'}`,
      );
    const isUsed = among([...timeNames(time), ...groups, ...covariates]);
    const unused = columns.filter((column) => !isUsed(column));
    return unused.length === 0
      ? []
      : warning(
          'UNUSED_COLUMN',
          `Scenario ${describe(name)}: Left out ${listNames(unused)}, which the fit does not use.`,
        );
  });
}
