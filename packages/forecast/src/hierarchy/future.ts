import { UndulaError } from '@undula/linalg-core';
import {
  attempt,
  describe,
  failure,
  getColumn,
  toColumns,
} from '@undula/linalg-core/internal/checks';
import { phrase } from '@undula/linalg-core/internal/notices';
import { type Columns, combineColumns, type Covariates, overlay, readColumns } from './drivers.js';
import { nameNode, type Structure } from './structure.js';
import { pickParts, type Tree } from './tree.js';

/** Does some work on a series or a total, and names it in any error. */
export function naming<T>(name: string, work: () => T): T {
  const result = attempt(work);
  if (!(result instanceof UndulaError)) return result;
  const { code, message, remedy } = result;
  throw failure(code, phrase`${describe(name)}: ${result.phrase ?? message}`, remedy);
}

/** The covariates that follow the data, in at least `rows` rows, for each source of the structure's nodes. */
export function listFutures(
  tree: Tree,
  { sums }: Structure,
  covariates: Covariates | undefined,
  rows: number,
): Columns[] {
  const names = Object.keys(tree.labels[0]);
  const isDriven = tree.series.some((kept) => kept && kept.fit.covariateNames.length > 0);
  const parts = tree.series.map(
    (kept, i) =>
      kept &&
      naming(nameNode(tree.labels[i], names), () => {
        const given = readColumns(covariates, i);
        if (Object.keys(given).length > 0) {
          if (!isDriven)
            throw new UndulaError(
              'INVALID_ARGUMENT',
              'The model was fitted without covariates, so it cannot use any.',
            );
          for (const name of kept.fit.covariateNames)
            getColumn(toColumns('covariates', given), name);
        }
        return { drivers: kept.drivers, columns: overlay(kept.drivers, given, rows) };
      }),
  );
  return [
    ...parts.map((part) => part?.columns ?? {}),
    ...sums.map((indices, n) =>
      combineColumns(pickParts(parts, indices), tree.sums[n]?.covariateNames ?? []),
    ),
  ];
}
