import { type Cell, UndulaError } from '@undula/linalg-core';
import {
  describe,
  getColumn,
  readCovariates,
  toColumns,
  toSeries,
} from '@undula/linalg-core/internal/checks';

const MOST_LABELS = 50;

/** A column of numbers, or of labels. A label's value is its index in `labels`. NaN is missing. */
export interface Covariate {
  readonly name: string;
  readonly labels: readonly string[] | null;
  readonly values: Float64Array;
}

function columnValues(name: string, cells: ArrayLike<Cell>, labels: readonly string[] | null) {
  if (!labels) return toSeries(`The covariate ${describe(name)}`, cells, { booleans: true });
  return Float64Array.from(cells, (cell) => {
    if (cell == null || Number.isNaN(cell)) return NaN;
    const index = labels.indexOf(String(cell));
    if (index >= 0) return index;
    throw new UndulaError(
      'INVALID_DATA',
      `The covariate ${describe(name)} has the label ${describe(cell)}, which the data do not have. Its labels are ${labels.join(', ')}.`,
    );
  });
}

function findLabels(name: string, cells: readonly Cell[]): string[] | null {
  const text = cells.find((cell) => typeof cell === 'string');
  if (text === undefined) return null;
  const labels = [
    ...new Set(cells.filter((cell) => cell != null && !Number.isNaN(cell)).map(String)),
  ];
  if (
    labels.length <= MOST_LABELS &&
    !cells.some((cell) => typeof cell === 'number' && !Number.isNaN(cell))
  )
    return labels;
  throw new UndulaError(
    'INVALID_DATA',
    `The covariate ${describe(name)} must hold numbers, or at most ${MOST_LABELS} labels, but it has ${describe(text)} among ${labels.length} different values.`,
  );
}

/** Rows beyond `length` are the future. */
export function encodeCovariates(table: unknown, length: number): Covariate[] {
  return readCovariates(table, {
    rows: length,
    beyond: true,
    read(name, cells) {
      const labels = findLabels(name, Array.from(cells));
      return { name, labels, values: columnValues(name, cells, labels) };
    },
  });
}

/** The covariates with the rows of a table in place from time `from` on. Rows that were planned beyond them stay. */
export function withRows(
  covariates: readonly Covariate[],
  from: number,
  table: unknown,
): readonly Covariate[] {
  if (table == null) return covariates;
  const columns = toColumns('covariates', table);
  if (covariates.length === 0 && columns.byName.size > 0)
    throw new UndulaError(
      'INVALID_ARGUMENT',
      'The model was fitted without covariates, so it cannot use any.',
    );
  return covariates.map(({ name, labels, values }) => {
    const added = columnValues(name, getColumn(columns, name), labels);
    const joined = new Float64Array(Math.max(values.length, from + added.length)).fill(NaN);
    joined.set(values);
    joined.set(added, from);
    return { name, labels, values: joined };
  });
}
