import { type Cell, UndulaError } from '@undula/linalg-core';
import { describe, didYouMean, listNames } from '@undula/linalg-core/internal/checks';
import type { DataTable } from '@undula/tables';
import { groupRows } from '@undula/tables/internal';

export type Columns = Readonly<Record<string, readonly Cell[]>>;

export const loosely = (name: string) =>
  name.normalize('NFC').trim().replace(/\s+/g, ' ').toLowerCase();

/** Where a table's rows came from, if they have been moved: each one's place in the file, and the column of their times. */
interface Origin {
  readonly rows?: readonly (number | null)[];
  readonly time?: string;
}

/** A source as it crosses to a worker. */
export type SourceData = Pick<Source, 'table' | 'names' | 'origin'>;

/** Why a column could not be read, and what its first value looked like. */
export interface Fault {
  readonly error: UndulaError;
  readonly kind: string;
}

/** A table that has been read. Its columns are found regardless of case and stray spaces. */
export class Source {
  /** `names` are all of the file's columns, also those that were not read. */
  constructor(
    readonly table: Columns,
    readonly names: readonly string[] = Object.keys(table),
    readonly origin: Origin = {},
    readonly faults: ReadonlyMap<string, Fault> = new Map(),
  ) {}

  static from({ table, names, origin }: SourceData): Source {
    return new Source(table, names, origin);
  }

  /** The columns that could be read. */
  get sound(): DataTable {
    return Object.fromEntries(
      Object.entries(this.table).filter(([name]) => !this.faults.has(name)),
    ) as DataTable;
  }

  /** The columns that hold text other than dates. */
  get labels(): string[] {
    const isLabel = (cell: Cell) => typeof cell === 'string' && !/^\d{4}-\d\d-\d\d/.test(cell);
    return Object.keys(this.table).filter((name) => this.table[name].some(isLabel));
  }

  /** A row's place among the file's rows of data, from 0, or null if it was filled in. */
  fileRow(row: number): number | null {
    return this.origin.rows ? this.origin.rows[row] : row;
  }

  /** A row as its author would find it: by its number, and its time if that is known. */
  describeRow(row: number): string {
    const [place, { time }] = [this.fileRow(row), this.origin];
    const when = time === undefined ? '' : ` (${String(this.table[time][row])})`;
    return (place === null ? 'an absent row' : `data row ${place + 1}`) + when;
  }

  /** The file's own name of a column, if it has one like this. */
  find(name: string): string | undefined {
    if (Object.hasOwn(this.table, name) || this.names.includes(name)) return name;
    const alike = this.names.filter((other) => loosely(other) === loosely(name));
    if (alike.length > 1)
      throw new UndulaError(
        'UNKNOWN_COLUMN',
        `${describe(name)} could be any of ${listNames(alike)}. Write it exactly.`,
      );
    return alike.at(0);
  }

  resolve(name: string): string {
    const found = this.find(name);
    const fault = this.faults.get(found ?? name);
    if (fault) throw fault.error;
    if (found !== undefined) return found;
    throw new UndulaError(
      'UNKNOWN_COLUMN',
      `There is no column ${describe(name)}.${didYouMean(name, this.names)} The columns are ${listNames(this.names)}.`,
    );
  }

  column(name: string): readonly Cell[] {
    return this.table[this.resolve(name)];
  }

  /** Those of these columns that are there, under the names as given. */
  pick(names: readonly string[]): Columns {
    return Object.fromEntries(
      names
        .filter((name) => this.find(name) !== undefined)
        .map((name) => [name, this.column(name)]),
    );
  }

  /** The rows of each label of these columns, without them, in the order of their first rows. */
  split(by: readonly string[]): Map<string, Source> {
    const columns = by.map((name) => this.resolve(name));
    const members = groupRows(columns.map((name) => this.table[name]));
    const others = new Source(
      Object.fromEntries(Object.entries(this.table).filter(([name]) => !columns.includes(name))),
      this.names.filter((name) => !columns.includes(name)),
      this.origin,
    );
    return new Map(Array.from(members, ([group, rows]) => [group, others.take(rows)]));
  }

  /** These rows, in this order. */
  take(rows: readonly number[]): Source {
    return new Source(
      Object.fromEntries(
        Object.entries(this.table).map(([name, cells]) => [name, rows.map((i) => cells[i])]),
      ),
      this.names,
      { ...this.origin, rows: rows.map((row) => this.fileRow(row)) },
    );
  }

  get rows(): number {
    return Object.values(this.table).at(0)?.length ?? 0;
  }
}
