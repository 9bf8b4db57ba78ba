import { listNames } from '../errors/describe.js';
import { failure } from '../errors/failure.js';
import type { Remedy } from '../notices/notice.js';
import { type Cell, getColumn, toColumns } from './to-columns.js';

export interface CovariateRules<Column> {
  /** The rows that the table must have; or at least, if it may go `beyond` them. */
  readonly rows: number;
  readonly beyond?: boolean;
  /** The columns to read, all of which must be there. Default: every one. */
  readonly names?: readonly string[];
  /** What to do with rows that are too many. */
  readonly remedy?: Remedy;
  /** Checks one column, and gives it in the model's form. */
  readonly read: (name: string, cells: ArrayLike<Cell>) => Column;
}

/** Each column of a table of covariates, which has a row for each time. */
export function readCovariates<Column>(
  table: unknown,
  { rows, beyond = false, names, remedy, read }: CovariateRules<Column>,
): Column[] {
  const columns = toColumns('covariates', table ?? {});
  const wanted = names ?? [...columns.byName.keys()];
  const absent = wanted.filter((name) => !columns.byName.has(name));
  if (absent.length > 0)
    throw failure(
      'INVALID_DATA',
      `The covariates must give ${listNames(absent)} at each of the ${rows} times, but they do not.`,
    );
  if (wanted.length > 0 && (beyond ? columns.rows < rows : columns.rows !== rows))
    throw failure(
      'INVALID_DATA',
      `The covariates need a row for each of the ${rows} times, but they have ${columns.rows}.`,
      columns.rows > rows ? remedy : undefined,
    );
  return wanted.map((name) => read(name, getColumn(columns, name)));
}
