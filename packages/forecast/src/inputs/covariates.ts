import { type Cell, UndulaError } from '@undula/linalg-core';
import {
  describe,
  getColumn,
  readCovariates,
  toColumns,
  toSeries,
} from '@undula/linalg-core/internal/checks';
import type { Covariate } from './covariate.js';
import { fillGaps } from './fill-gaps.js';

const MOST_LABELS = 50;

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

/** Rows beyond the values are the future. */
export function encodeCovariates(table: unknown, y: Float64Array): Covariate[] {
  return readCovariates(table, {
    rows: y.length,
    beyond: true,
    read(name, cells) {
      const labels = findLabels(name, Array.from(cells));
      return fillGaps({ name, labels, values: columnValues(name, cells, labels) }, y);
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
  return covariates.map(({ name, labels, values, filled = [] }) => {
    const added = columnValues(name, getColumn(columns, name), labels);
    const joined = new Float64Array(Math.max(values.length, from + added.length)).fill(NaN);
    joined.set(values);
    joined.set(added, from);
    return {
      name,
      labels,
      values: joined,
      filled: filled.filter((time) => time < from || time >= from + added.length),
    };
  });
}

/** The labels of each covariate over all the series, if it varies within them, so that an effect means the same in each. */
export function uniteLabels(tables: readonly (readonly Covariate[])[]): Map<string, string[]> {
  const united = new Map<string, string[]>();
  for (const { name, labels } of tables.flat())
    if (labels && labels.length > 1 && (united.get(name)?.length ?? 0) <= MOST_LABELS)
      united.set(name, [...new Set([...(united.get(name) ?? []), ...labels])]);
  return new Map([...united].filter(([, labels]) => labels.length <= MOST_LABELS));
}

export function relabel(
  covariates: readonly Covariate[],
  united: ReadonlyMap<string, readonly string[]>,
): Covariate[] {
  return covariates.map((covariate) => {
    const [own, all] = [covariate.labels, united.get(covariate.name)];
    if (!own || !all) return covariate;
    const labels = [...new Set([...all, ...own])];
    return {
      ...covariate,
      labels,
      values: covariate.values.map((i) => (Number.isNaN(i) ? NaN : labels.indexOf(own[i]))),
    };
  });
}
