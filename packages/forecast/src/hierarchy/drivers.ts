import type { Cell, Table } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { toColumns } from '@undula/linalg-core/internal/checks';
import { mean, observed } from '@undula/linalg-core/internal/statistics';

/** Covariates by name. Null is missing. */
export type Columns = Readonly<Record<string, readonly Cell[]>>;

/** One table for all series, or a function that gives the table of the series with an index. */
export type Covariates = Table | ((index: number) => Table | undefined);

/** What the totals must know of a series to average its covariates. */
export interface Drivers {
  /** The mean size of its values. */
  readonly weight: number;
  /** The mean of each covariate that is a number, which stands in where it is missing. */
  readonly centres: Readonly<Record<string, number>>;
  /** The rows that follow the data. */
  readonly planned: Columns;
}

export const mapColumns = (
  columns: Columns,
  change: (cells: readonly Cell[], name: string) => readonly Cell[],
): Columns =>
  Object.fromEntries(Object.entries(columns).map(([name, cells]) => [name, change(cells, name)]));

export function readColumns(covariates: Covariates | undefined, index: number): Columns {
  const table = typeof covariates === 'function' ? covariates(index) : covariates;
  if (table == null) return {};
  return Object.fromEntries(
    Array.from(toColumns('covariates', table).byName, ([name, cells]) => [
      name,
      Array.from(cells, (cell) => (cell == null || Number.isNaN(cell) ? null : cell)),
    ]),
  );
}

export function measureDrivers(y: Float64Array, columns: Columns): Drivers {
  const centres = Object.entries(columns).flatMap(([name, cells]) => {
    const seen = cells.slice(0, y.length).filter((cell) => cell !== null);
    const isNumber = seen.length > 0 && !seen.some((cell) => typeof cell === 'string');
    return isNumber ? [[name, mean(seen.map(Number))] as const] : [];
  });
  return {
    weight: mean(observed(y).map(Math.abs)) || Number.EPSILON,
    centres: Object.fromEntries(centres),
    planned: mapColumns(columns, (cells) => cells.slice(y.length)),
  };
}

/** The planned rows with those that are given in their place, and at least `rows` of them. */
export const overlay = ({ planned }: Drivers, given: Columns, rows: number): Columns =>
  mapColumns(planned, (cells, name) => {
    const own = Object.hasOwn(given, name) ? given[name] : [];
    return range(Math.max(rows, own.length, cells.length)).map((t) =>
      t < own.length ? own[t] : (cells[t] ?? null),
    );
  });

/** A series' covariates over some times. */
export interface DrivenPart {
  readonly drivers: Drivers;
  readonly columns: Columns;
}

/** The parts' common value where they agree; else a number's weighted mean, or the label of most weight. */
function combineCells(parts: readonly DrivenPart[], name: string, time: number): Cell {
  const weights = new Map<Cell, number>();
  let [sum, whole] = [0, 0];
  for (const { drivers, columns } of parts) {
    const cell = columns[name][time] ?? null;
    if (cell !== null) weights.set(cell, (weights.get(cell) ?? 0) + drivers.weight);
    sum += drivers.weight * Number(cell ?? drivers.centres[name]);
    whole += drivers.weight;
  }
  if (weights.size === 0) return null;
  const [commonest, most] = [...weights].reduce((best, each) => (each[1] > best[1] ? each : best));
  return Number.isNaN(sum) || most === whole ? commonest : sum / whole;
}

const keepHolders = (parts: readonly DrivenPart[], name: string) =>
  parts.filter(({ columns }) => Object.hasOwn(columns, name));

/** The covariates that a total can use: numbers, and labels on which its parts agree. */
export function listCommonNames(parts: readonly DrivenPart[]): string[] {
  return [...new Set(parts.flatMap(({ columns }) => Object.keys(columns)))].filter((name) => {
    const holders = keepHolders(parts, name);
    if (holders.every(({ drivers }) => Object.hasOwn(drivers.centres, name))) return true;
    const first: Cell[] = [];
    return holders.every(({ columns }) =>
      columns[name].every((cell, t) => cell === null || cell === (first[t] ??= cell)),
    );
  });
}

/** The covariates of a total, from those of its parts. */
export function combineColumns(parts: readonly DrivenPart[], names: readonly string[]): Columns {
  const rows = parts.reduce(
    (most, { columns }) => Math.max(most, Object.values(columns).at(0)?.length ?? 0),
    0,
  );
  return Object.fromEntries(
    names.map((name) => {
      const holders = keepHolders(parts, name);
      return [name, range(rows).map((time) => combineCells(holders, name, time))];
    }),
  );
}
