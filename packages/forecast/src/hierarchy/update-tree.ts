import type { Series } from '@undula/linalg-core';
import { invalidArgument, toSeries } from '@undula/linalg-core/internal/checks';
import { addSeries } from './add-series.js';
import { padValues } from './align.js';
import { type Covariates, mapColumns } from './drivers.js';
import { listFutures, naming } from './future.js';
import { nameNode, type Structure } from './structure.js';
import { pickParts, type Tree } from './tree.js';

/** The tree with more values of each series. Those that have fewer than the others are missing the rest. */
export function updateTree(
  tree: Tree,
  structure: Structure,
  values: readonly Series[],
  covariates: Covariates | undefined,
): Tree {
  const given: unknown = values;
  if (!Array.isArray(given) || given.length !== tree.series.length)
    throw invalidArgument('values', `an array of ${tree.series.length} series`, given);
  const added = tree.series.map((kept, i) =>
    toSeries(`values[${i}]`, kept ? values[i] : [], { booleans: true }),
  );
  const rows = added.reduce((most, { length }) => Math.max(most, length), 0);
  const futures = listFutures(tree, structure, covariates, 0);
  const names = Object.keys(tree.labels[0]);
  const series = tree.series.map((kept, i) => {
    if (!kept) return null;
    // A series needs covariates only for the values that it has.
    const columns = mapColumns(futures[i], (cells) =>
      cells.length < added[i].length
        ? cells
        : [...cells, ...new Array<null>(Math.max(0, rows - cells.length)).fill(null)],
    );
    return {
      fit: naming(nameNode(tree.labels[i], names), () =>
        kept.fit.update(padValues(added[i], 0, rows), { covariates: columns }),
      ),
      drivers: { ...kept.drivers, planned: mapColumns(columns, (cells) => cells.slice(rows)) },
    };
  });
  const data = series.map((kept) => kept && kept.fit.data);
  const padded = listFutures(tree, structure, covariates, rows);
  const sums = tree.sums.map(
    (fit, n) =>
      fit &&
      fit.update(addSeries(pickParts(data, structure.sums[n])).subarray(tree.length), {
        covariates: padded[series.length + n],
      }),
  );
  return { ...tree, length: tree.length + rows, series, sums };
}
