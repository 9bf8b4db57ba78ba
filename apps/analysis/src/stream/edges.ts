import type { Cell } from '@undula/linalg-core';
import { range } from '@undula/linalg-core/internal/arrays';
import { joinSources } from '../input/join-sources.js';
import { dropOddRows, readPlainly } from '../input/prepare-rows.js';
import { type Columns, Source } from '../input/source.js';
import type { Layout } from '../input/split-series.js';
import { type Reading, readBatch } from './read-batch.js';
import type { PackedSeries } from './spill.js';

/** The label of the series that the edges make. Text never holds it. */
const EDGES = '\0';

/** A row at which a table begins or ends. */
export interface Edge {
  readonly time: number;
  readonly hasValue: boolean;
  /** Its time, values and covariates. */
  readonly cells: Readonly<Record<string, Cell>>;
}

/** Of some rows in any order, the first, the last with a value, and the last. */
function pickEdges<Row>(
  rows: readonly Row[],
  readTime: (row: Row) => number,
  hasValue: (row: Row) => boolean,
): Row[] {
  const latest = (some: readonly Row[], sign: number) =>
    some.length === 0
      ? []
      : [some.reduce((a, b) => (sign * readTime(b) > sign * readTime(a) ? b : a))];
  const dated = rows.filter((row) => !Number.isNaN(readTime(row)));
  // Where two have one time, that with a value stays.
  const picked = [...latest(dated.filter(hasValue), 1), ...latest(dated, -1), ...latest(dated, 1)];
  return picked.filter(
    (row, i) => picked.findIndex((other) => readTime(other) === readTime(row)) === i,
  );
}

export const uniteEdges = (edges: readonly Edge[]): Edge[] =>
  pickEdges(
    edges,
    ({ time }) => time,
    ({ hasValue }) => hasValue,
  );

/** The edges of one batch. */
export async function findEdges(task: {
  readonly reading: Reading;
  readonly roles: Layout;
  readonly series: readonly PackedSeries[];
}): Promise<Edge[]> {
  const { reading, roles, series } = task;
  const { table } = await readBatch(reading, series);
  if (!table || table.source.rows === 0) return [];
  const source = dropOddRows(table.source, roles, reading.flags, []);
  const times = readPlainly(source, roles.time, reading.flags).values;
  const values = Object.values(source.pick(roles.values));
  const hasValue = (row: number) => values.length === 0 || values.some((own) => own[row] != null);
  const columns = Object.entries(source.pick([...roles.time, ...reading.used]));
  return pickEdges(range(source.rows), (row) => times[row], hasValue).map((row) => ({
    time: times[row],
    hasValue: hasValue(row),
    cells: Object.fromEntries(columns.map(([name, cells]) => [name, cells[row]])),
  }));
}

/**
 * A batch with the edges of its whole table as one more series. What depends on where the table
 * begins and ends, such as early ends, launches and incomplete steps, is then found as in the whole.
 */
export function withEdges(
  source: Source,
  edges: readonly Edge[],
  groups: readonly string[],
): Source {
  const added: Columns = Object.fromEntries(
    Object.keys(source.table).map((name) => [
      name,
      edges.map(({ cells }) =>
        groups.includes(name) ? EDGES : Object.hasOwn(cells, name) ? cells[name] : null,
      ),
    ]),
  );
  const { table } = joinSources([source, new Source(added)]);
  const rows = [...range(source.rows).map((row) => source.fileRow(row)), ...edges.map(() => null)];
  return new Source(table, source.names, { rows });
}

/** Whether a series is that of the edges, and not the user's. */
export const isEdges = (name: string): boolean => name.startsWith(EDGES);
